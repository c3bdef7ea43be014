/* Mutexes and inheritance, by FreeRTOS's rules and with MOTTE_TRANSITIVE_INHERITANCE
 * (hazard W2). */
#include "fixture.h"

#define TRANSITIVE MOTTE_TRANSITIVE_INHERITANCE

static void take(int which)
{
    CHECK(xSemaphoreTake(the.mutex[which], 0));
}

static void give(int which)
{
    CHECK(xSemaphoreGive(the.mutex[which]));
}

static UBaseType_t priority(void)
{
    return uxTaskPriorityGet(NULL);
}

/* A waiter that has timed out is the equal of the holder that it raised, and so needs a turn. */
static void yield_at(TickType_t ticks_elapsed)
{
    spin_until(ticks_elapsed);
    taskYIELD();
}

static bool give_mutex(TickType_t ticks)
{
    (void)ticks;
    return xSemaphoreGive(the.mutex[0]);
}

static bool borrow_second(TickType_t ticks)
{
    return xSemaphoreTake(the.mutex[1], ticks) && xSemaphoreGive(the.mutex[1]);
}

static bool borrow_second_then_first(TickType_t ticks)
{
    take(1);
    bool borrowed = borrow_mutex(ticks);
    give(1);
    return borrowed;
}

API_CASE(only_the_holder_gives_a_mutex)
{
    CHECK(!give_mutex(0) && xSemaphoreGetMutexHolder(the.mutex[0]) == NULL);
    CHECK_EQUAL(uxSemaphoreGetCount(the.mutex[0]), 1);
    take(0);
    CHECK(!xSemaphoreTake(the.mutex[0], 0) && !xSemaphoreTake(the.mutex[0], 2));
    start(give_mutex, HIGH, 'a', 0);
    CHECK_LOG("A");
    CHECK(xSemaphoreGetMutexHolder(the.mutex[0]) == the.body);
    CHECK(xSemaphoreGetMutexHolder(the.binary) == NULL);
    CHECK(uxSemaphoreGetCount(the.mutex[0]) == 0 && uxQueueSpacesAvailable(the.mutex[0]) == 1);
}

API_CASE(holder_inherits_from_its_best_waiter)
{
    take(0);
    start(borrow_mutex, LOW, 'l', FOREVER);
    vTaskDelay(1);
    start(borrow_mutex, HIGH, 'x', 0);
    CHECK_EQUAL(priority(), MID);
    start(borrow_mutex, HIGH, 'b', FOREVER);
    CHECK_EQUAL(priority(), HIGH);
    start(borrow_mutex, TOP, 'a', FOREVER);
    CHECK(priority() == TOP && uxTaskBasePriorityGet(NULL) == MID);
    give(0);
    CHECK_LOG("Xab");
    CHECK_EQUAL(priority(), MID);
}

static bool hold_while_spinning(TickType_t ticks)
{
    take(0);
    spin(ticks);
    give(0);
    return true;
}

API_CASE(inheritance_prevents_inversion)
{
    start(hold_while_spinning, LOW, 'l', 3);
    vTaskDelay(1);
    start(borrow_mutex, HIGH, 'h', FOREVER);
    CHECK_LOG("h");
    CHECK_EQUAL(elapsed(), 3);
    CHECK_EQUAL(eTaskGetState(the.workers[0].task), eReady);
}

API_CASE(w2_inheritance_lasts_until_the_last_mutex_unless_transitive)
{
    take(0);
    take(1);
    start(borrow_mutex, HIGH, 'a', FOREVER);
    give(0);
    CHECK_EQUAL(priority(), TRANSITIVE ? MID : HIGH);
    CHECK_LOG(TRANSITIVE ? "a" : "");
    give(1);
    CHECK_EQUAL(priority(), MID);
    CHECK_LOG(TRANSITIVE ? "" : "a");
}

API_CASE(w2_inheritance_is_one_level_deep_unless_transitive)
{
    take(0);
    TaskHandle_t middle = start(borrow_second_then_first, HIGH, 'm', FOREVER);
    start(borrow_second, TOP, 't', 3);
    CHECK_EQUAL(uxTaskPriorityGet(middle), TOP);
    CHECK_EQUAL(priority(), TRANSITIVE ? TOP : HIGH);
    yield_at(3);
    CHECK_LOG("T");
    CHECK(uxTaskPriorityGet(middle) == HIGH && priority() == HIGH);
    give(0);
    CHECK_LOG("m");
}

static bool log_when_taken(TickType_t ticks)
{
    CHECK(xSemaphoreTake(the.mutex[0], ticks));
    note('1');
    return give_mutex(0);
}

API_CASE(w2_raised_waiter_moves_forward_only_if_transitive)
{
    take(0);
    start(log_when_taken, HIGH, 'a', FOREVER);
    start(borrow_second_then_first, LOW, 'm', FOREVER);
    vTaskDelay(1);
    start(borrow_second, TOP, 't', FOREVER);
    give(0);
    vTaskDelay(1);
    CHECK_LOG(TRANSITIVE ? "t1am" : "1tam");
}

PRIVILEGED_CASE(w2_waiter_with_a_new_priority_is_sorted_in_only_if_transitive)
{
    take(0);
    start(borrow_mutex, TOP, 'a', FOREVER);
    taskYIELD();
    start(borrow_mutex, LOW, 'c', FOREVER);
    start(borrow_mutex, LOW, 'b', FOREVER);
    vTaskDelay(1);
    vTaskPrioritySet(the.other, HIGH);
    give(0);
    CHECK_LOG(TRANSITIVE ? "ab" : "a");
}

API_CASE(w2_deadlock_ends_with_a_timeout)
{
    take(0);
    start(borrow_second_then_first, HIGH, 'a', 4);
    start(borrow_mutex, TOP, 't', 2);
    CHECK(borrow_second(FOREVER));
    CHECK_LOG("TA");
    CHECK_EQUAL(priority(), MID);
}

API_CASE(holder_drops_to_the_best_remaining_waiter_on_timeout)
{
    take(0);
    start(borrow_mutex, HIGH, 'b', 4);
    start(borrow_mutex, TOP, 'a', 2);
    yield_at(2);
    CHECK_EQUAL(priority(), HIGH);
    yield_at(4);
    CHECK_EQUAL(priority(), MID);
    CHECK_LOG("AB");
}

API_CASE(w2_holder_of_two_keeps_the_priority_on_timeout_unless_transitive)
{
    take(0);
    take(1);
    start(borrow_mutex, HIGH, 'a', 2);
    yield_at(2);
    CHECK_LOG("A");
    CHECK_EQUAL(priority(), TRANSITIVE ? MID : HIGH);
}

PRIVILEGED_CASE(w2_suspended_or_deleted_waiter_stops_lending_if_transitive)
{
    take(0);
    vTaskSuspend(start(borrow_mutex, HIGH, 'a', FOREVER));
    CHECK_EQUAL(priority(), TRANSITIVE ? MID : HIGH);
    vTaskResume(the.other);
    taskYIELD();
    CHECK_EQUAL(priority(), HIGH);
    vTaskDelete(the.other);
    CHECK_EQUAL(priority(), TRANSITIVE ? MID : HIGH);
    give(0);
    CHECK_EQUAL(priority(), MID);
}

PRIVILEGED_CASE(priority_set_changes_the_base_and_never_lowers_a_boost)
{
    take(0);
    start(borrow_mutex, HIGH, 'a', FOREVER);
    vTaskPrioritySet(NULL, LOW);
    CHECK(priority() == HIGH && uxTaskBasePriorityGet(NULL) == LOW);
    give(0);
    CHECK_EQUAL(priority(), LOW);

    take(0);
    start(borrow_mutex, HIGH, 'b', FOREVER);
    vTaskPrioritySet(NULL, TOP);
    give(0);
    CHECK_EQUAL(priority(), TOP);
    CHECK_LOG("a");
}

API_CASE(no_hand_off_the_giver_may_take_the_mutex_again)
{
    take(0);
    start(borrow_mutex, LOW, 'a', 4);
    vTaskDelay(1);
    give(0);
    take(0);
    vTaskDelay(4);
    CHECK_LOG("A");
    CHECK_EQUAL(the.logged_at, 4);
}

static bool borrow_recursive(TickType_t ticks)
{
    CHECK(!xSemaphoreGiveRecursive(the.recursive));
    return xSemaphoreTakeRecursive(the.recursive, ticks) && xSemaphoreGiveRecursive(the.recursive);
}

API_CASE(o3_recursive_mutex_is_free_after_as_many_gives_as_takes)
{
    const uint32_t depth = configENABLE_MPU ? 300 : 66000;

    CHECK(!xSemaphoreTakeRecursive(the.counting, 0) && !xSemaphoreGiveRecursive(the.counting));
    for (uint32_t i = 0; i < depth; i++)
        CHECK(xSemaphoreTakeRecursive(the.recursive, 0));
    start(borrow_recursive, HIGH, 'a', 0);
    start(borrow_recursive, HIGH, 'b', FOREVER);
    for (uint32_t i = 1; i < depth; i++)
        CHECK(xSemaphoreGiveRecursive(the.recursive));
    CHECK_LOG("A");
    CHECK_EQUAL(priority(), HIGH);
    CHECK(xSemaphoreGiveRecursive(the.recursive));
    CHECK_LOG("b");
    CHECK(!xSemaphoreGiveRecursive(the.recursive));
}

static void try_held_mutex(BaseType_t *woken)
{
    CHECK(xSemaphoreGetMutexHolderFromISR(the.mutex[0]) == the.body);
    CHECK(!xSemaphoreGiveFromISR(the.mutex[0], woken));
    CHECK(!xSemaphoreTakeFromISR(the.mutex[0], woken));
    CHECK(xSemaphoreTakeFromISR(the.mutex[1], woken) && xSemaphoreGiveFromISR(the.mutex[1], woken));
}

static void give_mutex_isr(BaseType_t *woken)
{
    CHECK(xSemaphoreGiveFromISR(the.mutex[0], woken));
    CHECK(!xSemaphoreGiveFromISR(the.mutex[0], woken));
}

API_CASE(reset_mutex_has_no_holder_and_an_interrupt_gives_it)
{
    take(0);
    interrupt(try_held_mutex);
    CHECK(xQueueReset(the.mutex[0]));
    CHECK(xSemaphoreGetMutexHolder(the.mutex[0]) == NULL && !xSemaphoreTake(the.mutex[0], 1));
    start(borrow_mutex, HIGH, 'a', FOREVER);
    CHECK_EQUAL(priority(), MID);
    CHECK(interrupt(give_mutex_isr));
    CHECK_LOG("a");
}

static bool hold_two(TickType_t ticks)
{
    take(0);
    take(1);
    return delay(ticks);
}

PRIVILEGED_CASE(o6_mutexes_of_a_deleted_task_stay_taken_by_no_task)
{
    TaskHandle_t holder = start(hold_two, HIGH, 'x', 50);

    start(borrow_mutex, TOP, 'a', 2);
    vTaskDelete(holder);
    CHECK(xSemaphoreGetMutexHolder(the.mutex[0]) == NULL && !xSemaphoreTake(the.mutex[1], 3));
    CHECK_LOG("A");
    give(1);
    take(1);
}
