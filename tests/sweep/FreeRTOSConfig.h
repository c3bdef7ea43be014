#include "../switch/FreeRTOSConfig.h"

#define configUSE_COUNTING_SEMAPHORES 1
