/* One unprivileged task, "guest", that a case starts, and the memory that the two share. */
#ifndef MOTTE_TESTS_SANDBOX_H
#define MOTTE_TESTS_SANDBOX_H

#include "FreeRTOS.h"
#include "event_groups.h"
#include "motte/fault.h"
#include "semphr.h"
#include "stream_buffer.h"
#include "timers.h"

#include "harness.h"

#define REGION      __attribute__((aligned(32)))
#define DATA        (tskMPU_REGION_READ_WRITE | tskMPU_REGION_EXECUTE_NEVER)
#define CONSTANTS   (tskMPU_REGION_READ_ONLY | tskMPU_REGION_EXECUTE_NEVER)
#define SECURE_RAM  0x38000000u
#define GUEST_WORDS 256
#define UNTOUCHED   0x5AFE5AFEu

struct REGION shared {
    volatile bool done;
    volatile uint32_t count;
    void *volatile pointer;
    QueueHandle_t queue;
    QueueSetHandle_t set;
    SemaphoreHandle_t mutex;
    EventGroupHandle_t events;
    StreamBufferHandle_t stream;
    TimerHandle_t timer;
    TaskHandle_t host;
};

/* The guest's stack lies between two guards that it has no right to. */
struct REGION guest_memory {
    uint32_t below[32];
    StackType_t stack[GUEST_WORDS];
    uint32_t above[32];
};

extern struct shared shared;
extern struct guest_memory guest_memory;
extern TaskHandle_t guest;

/* The last fault that stopped a task, and how many did. */
extern struct motte_fault last_fault;
extern volatile uint32_t faults;
extern enum motte_fault_action fault_action;

/* Creates one object of each kind in `shared`. The queue and the stream have room for 4 words. */
void create_objects(void);

/* A guest below the case's priority, with `shared` as its first region and no other. */
TaskParameters_t guest_definition(void (*body)(void));

/* Creates the guest and grants it the objects. It runs once the case blocks. */
void start_defined(const TaskParameters_t *definition);
void start_guest(void (*body)(void));

/* Waits until the body has returned, and fails if it faults. */
void finish_guest(void);
void run_guest(void (*body)(void));

/* Waits until the guest is stopped, by a fault whose description contains `cause`. */
void expect_fault(const char *cause);

#endif
