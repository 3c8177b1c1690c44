/* What every reader program is built on. A program serves one file and ends, so none of these calls
 * returns a failure: it ends the program. Whatever a foreign library prints is discarded. */
#ifndef MB_PROGRAMS_PROGRAM_H
#define MB_PROGRAMS_PROGRAM_H

#include "protocol.h"

#ifdef __cplusplus
#define MB_NO_RETURN [[noreturn]]
extern "C" {
#else
#define MB_NO_RETURN _Noreturn
#endif

/* Receives the settings, puts the limits in force, and calls `serve`. */
MB_NO_RETURN void mb_run_program(void (*serve)(void));

/* Delivers what was sent so far, and waits for the next bytes of a request. */
void mb_receive(void *bytes, size_t count);

void mb_send(const void *bytes, size_t count);
void mb_send_notice(const char *message);

/* The library's call fails with this status and message. */
MB_NO_RETURN void mb_give_up(minbox_status status, const char *message);

/* Gives the work that follows the whole limit on time again. */
void mb_renew_time_limit(void);

#ifdef __cplusplus
}

#include <exception>
#include <new>
#include <string>

namespace mb
{

/* For a sound file that is not read. */
[[noreturn]] inline void refuse(const std::string &message)
{
    mb_give_up(MINBOX_ERROR_UNSUPPORTED, message.c_str());
}

/* For a file whose contents are invalid. */
[[noreturn]] inline void fail(const std::string &message)
{
    mb_give_up(MINBOX_ERROR_FORMAT, message.c_str());
}

[[noreturn]] inline void fail_memory(const std::string &library)
{
    fail(library + " needs more memory than a file of this size may take");
}

template <typename T> void send(const T &value)
{
    mb_send(&value, sizeof value);
}

template <typename T> T receive()
{
    T value;
    mb_receive(&value, sizeof value);
    return value;
}

/* What the library sent with mb_program_send_block(). */
inline std::string receive_block()
{
    std::string block(static_cast<size_t>(receive<uint64_t>()), '\0');
    mb_receive(&block[0], block.size());
    return block;
}

/* mb_run_program() for C++: an exception becomes a failure that names the library. */
template <void (&Serve)()> [[noreturn]] void run_program(const char *library)
{
    static const char *const name = library;
    mb_run_program([] {
        try {
            Serve();
        } catch (const std::bad_alloc &) {
            fail_memory(name);
        } catch (const std::exception &error) {
            fail(std::string(name) + " cannot read this file: " + error.what());
        }
    });
}

} // namespace mb

#endif

#endif
