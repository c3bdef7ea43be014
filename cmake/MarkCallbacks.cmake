# Run on a linked secure image: sets callbacks_are_seen (see secure/stacks/peer.c) if every BLXNS in
# it is the one in Motte's own callback routine. If this is never run, the image is only slower.
execute_process(COMMAND "${OBJDUMP}" -d --no-show-raw-insn "${IMAGE}"
  OUTPUT_VARIABLE listing COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "\tblxns" all "${listing}")
string(REGEX MATCHALL "<motte_callback_instruction>:\n[^\n]*\tblxns" ours "${listing}")
list(LENGTH all all)
list(LENGTH ours ours)

if(all EQUAL ours)
  file(WRITE "${IMAGE}.flags" "seen")
  execute_process(COMMAND "${OBJCOPY}" "--update-section=.motte_flags=${IMAGE}.flags" "${IMAGE}"
    COMMAND_ERROR_IS_FATAL ANY)
  file(REMOVE "${IMAGE}.flags")
endif()
