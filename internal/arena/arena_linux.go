package arena

/*
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
#define GLIBC 1

// This has to run before the Go runtime starts its threads.
__attribute__((constructor)) static void limitArenas(void) {
	if (getenv("MALLOC_ARENA_MAX") == NULL) {
		mallopt(M_ARENA_MAX, 1);
	}
}
#else
#define GLIBC 0
#endif
*/
import "C"

const glibc = C.GLIBC == 1
