/* All that the secure side of a FreeRTOS project has to say. */
#define configENABLE_FPU            1
#define configENABLE_MPU            0
#define configENABLE_TRUSTZONE      1
#define secureconfigTOTAL_HEAP_SIZE 4096
