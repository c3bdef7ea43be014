/* Added to the link of an image that will be signed. `motte sign` appends up to 164 bytes. */
ASSERT(motte_data_load + (motte_data_end - motte_data_start) + 164 <= __unprivileged_flash_end__,
       "nonsecure_code has no room left for the image's signature")
