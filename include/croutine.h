/* Projects include this without using it. Co-routines themselves are refused in
 * the configuration. */
#ifndef CO_ROUTINE_H
#define CO_ROUTINE_H

#include "list.h"

#endif
