/* The switches of the faulty builds, which `make mutate` compiles into models and cores. Never part of the product. */
#ifndef TVSIM_FAULT_SELECTOR_H
#define TVSIM_FAULT_SELECTOR_H

#ifdef __cplusplus
extern "C" {
#endif

enum { TV_MAX_FAULTS = 1024 };

/* 1 for each number in TVSIM_FAULTS, a list with spaces between. */
extern unsigned char tv_fault_on[TV_MAX_FAULTS];

#ifdef __cplusplus
}
#endif

#endif
