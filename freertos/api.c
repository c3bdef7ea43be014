/* Emits one ordinary copy of each API function that the headers expand in place. */
#define MOTTE_API

#pragma GCC diagnostic ignored "-Wmissing-prototypes"
#pragma GCC diagnostic ignored "-Wmissing-declarations"

#include "FreeRTOS.h"
#include "atomic.h"
#include "event_groups.h"
#include "message_buffer.h"
#include "semphr.h"
