#include "program.h"

#include <stdlib.h>
#include <string.h>

#include "isolation.h"

static mb_program_settings settings;
static FILE *replies;
static char pending[MB_FRAME_BYTES]; /* data that waits to fill a frame */
static size_t pending_size;

static void send_frame(int32_t kind, const char *bytes, size_t size)
{
    const mb_frame frame = {kind, (uint32_t)(size < MB_FRAME_BYTES ? size : MB_FRAME_BYTES)};
    fwrite(&frame, sizeof frame, 1, replies);
    fwrite(bytes, 1, frame.size, replies);
    if (fflush(replies) != 0 || ferror(replies)) {
        exit(EXIT_FAILURE);
    }
}

static void send_pending(void)
{
    if (pending_size > 0) {
        send_frame(MB_FRAME_DATA, pending, pending_size);
        pending_size = 0;
    }
}

void mb_send(const void *bytes, size_t count)
{
    for (size_t done = 0; done < count;) {
        const size_t room = sizeof pending - pending_size;
        const size_t taken = count - done < room ? count - done : room;
        memcpy(pending + pending_size, (const char *)bytes + done, taken);
        pending_size += taken;
        done += taken;
        if (pending_size == sizeof pending) {
            send_pending();
        }
    }
}

/* A notice overtakes the pending data, so the library meets it before the end of the reply. */
void mb_send_notice(const char *message)
{
    send_frame(MB_FRAME_NOTICE, message, strlen(message));
}

void mb_give_up(minbox_status status, const char *message)
{
    send_frame(status, message, strlen(message));
    exit(EXIT_FAILURE);
}

void mb_receive(void *bytes, size_t count)
{
    send_pending();
    if (fread(bytes, 1, count, stdin) != count) {
        exit(EXIT_SUCCESS);
    }
}

void mb_renew_time_limit(void)
{
    mb_limit_time(settings.seconds);
}

void mb_run_program(void (*serve)(void))
{
    static char buffer[sizeof(mb_frame) + MB_FRAME_BYTES]; /* so that a frame is one write */
    replies = mb_isolate_program();
    if (!replies) {
        exit(EXIT_FAILURE);
    }
    setvbuf(replies, buffer, _IOFBF, sizeof buffer);
    mb_receive(&settings, sizeof settings);
    if (settings.version != MB_PROTOCOL_VERSION) {
        mb_give_up(MINBOX_ERROR_UNSUPPORTED,
                   "the reader program is of another version than the library; reinstall minbox");
    }
    mb_limit_memory(settings.bytes);
    mb_renew_time_limit();
    serve();
    send_pending();
    exit(EXIT_SUCCESS);
}
