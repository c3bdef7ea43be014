/* A secure kernel would restart the non-secure world. Here its failure ends the run, as it does in
 * the default layout. */
#include "motte/secure.h"

#include "harness.h"

enum motte_recovery motte_recovery_hook(const struct motte_fault *fault)
{
    (void)fault;
    test_exit(TEST_FAULT);
}
