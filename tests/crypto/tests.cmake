add_executable(crypto_cases "${CMAKE_CURRENT_LIST_DIR}/host.c" "${CMAKE_CURRENT_LIST_DIR}/cases.c"
  ../secure/crypto/hmac.c ../secure/crypto/p256.c ../secure/crypto/secrets.c ../secure/crypto/sha256.c
  ../secure/verify/der.c)
target_include_directories(crypto_cases PRIVATE .. ../include)
target_compile_options(crypto_cases PRIVATE -O1 -fsanitize=address,undefined -fno-sanitize-recover=all)
target_link_options(crypto_cases PRIVATE -fsanitize=address,undefined)

motte_script_test(crypto "${CMAKE_CURRENT_LIST_DIR}/test_crypto.py" $<TARGET_FILE:crypto_cases> Host Target)
motte_script_test(crypto-wycheproof "${CMAKE_CURRENT_LIST_DIR}/test_crypto.py" $<TARGET_FILE:crypto_cases> Wycheproof)
