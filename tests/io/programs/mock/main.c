/* A reader program that behaves, or misbehaves, as each letter that it receives tells it to. */
#define _XOPEN_SOURCE 700

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "io/programs/common/program.h"

static void echo_block(void)
{
    uint64_t size;
    mb_receive(&size, sizeof size);
    char *const block = malloc((size_t)size);
    if (!block) {
        mb_give_up(MINBOX_ERROR_MEMORY, "no room");
    }
    mb_receive(block, (size_t)size);
    mb_send(block, (size_t)size);
    free(block);
}

static void count_open_files(void)
{
    char count = 0;
#ifndef _WIN32
    for (int descriptor = 0; descriptor < 256; descriptor++) {
        count = (char)(count + (fcntl(descriptor, F_GETFD) >= 0));
    }
#endif
    mb_send(&count, 1);
}

static void work(double seconds)
{
    for (const clock_t start = clock(); (double)(clock() - start) < seconds * CLOCKS_PER_SEC;) {
        for (volatile int i = 0; i < 100000; i++) {
        }
    }
}

static void serve(void)
{
    for (char letter;;) {
        mb_receive(&letter, 1);
        if (letter == 'e') {
            echo_block();
        } else if (letter == 'n') {
            puts("a library's chatter");
            fflush(stdout);
            mb_send("!", 1);
            mb_send_notice("take note");
        } else if (letter == 'f') {
            count_open_files();
        } else if (letter == 'w') {
            mb_renew_time_limit();
            work(0.04);
            mb_send("!", 1);
        } else if (letter == 's') {
            work(1e6);
        } else if (letter == 'r') {
            mb_send("!", 1);
            mb_give_up(MINBOX_ERROR_UNSUPPORTED, "not this one");
        } else {
            abort();
        }
    }
}

int main(void)
{
    mb_run_program(serve);
}
