/* What the secure side offers: a queue of set-points, and entry functions that stage the show. */
#ifndef CONTROL_H
#define CONTROL_H

#include <stdint.h>

/* A published queue of int32_t, in degrees. The non-secure world may only send. */
#define SET_POINTS "set-points"

/* How many acts are over. The secure side counts, since a restart makes the other side forget. */
uint32_t control_acts_over(void);

/* The loop reports on each act when it is over, under a title of up to 31 characters. */
void control_begin_act(const char *title, uint32_t length);
uint32_t control_rounds(void); /* of this act */
void control_end_act(void);
void control_end_show(void);

/* Knowing where the loop keeps its state is of no use to the non-secure world. */
int32_t *control_state_address(void);

#endif
