package cthreads

/*
#define _GNU_SOURCE
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
#include <pthread.h>
#define GLIBC 1

// As on macOS. SQLite also runs on the 128 kB that musl gives a thread.
#define STACK_SIZE (512 << 10)

// This has to run before the Go runtime starts its threads.
__attribute__((constructor)) static void makeThreadsSmall(void) {
	if (getenv("MALLOC_ARENA_MAX") == NULL) {
		mallopt(M_ARENA_MAX, 1);
	}
	pthread_attr_t attr;
	if (pthread_attr_init(&attr) == 0) {
		if (pthread_attr_setstacksize(&attr, STACK_SIZE) == 0) {
			pthread_setattr_default_np(&attr);
		}
		pthread_attr_destroy(&attr);
	}
}
#else
#define GLIBC 0
#endif
*/
import "C"

const glibc = C.GLIBC == 1
