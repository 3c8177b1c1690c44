/* The minbox command. It reaches the libraries through minbox.h and minbox_io.h alone. Each folder
 * includes only those before it: system, print, commands, arguments, run. */
#include "arguments/arguments.h"
#include "run/run.h"

static mb_exit act(mb_settings *settings)
{
    if (mb_given(settings, MB_WITH(HELP))) {
        mb_print_help(settings->command);
    } else if (mb_given(settings, MB_WITH(MAN))) {
        mb_print_manual();
    } else if (mb_given(settings, MB_WITH(VERSION))) {
        printf("minbox %s\n", minbox_version());
    } else {
        return mb_settle_arguments(settings) ? mb_run_files(settings) : MB_EXIT_ERROR;
    }
    return mb_flush_standard_output() ? MB_EXIT_SUCCESS : MB_EXIT_ERROR;
}

int main(int argc, char **argv)
{
    mb_turn_write_signals_into_errors();
    mb_settings settings;
    const mb_exit status =
        mb_split_arguments(argc, argv, &settings) ? act(&settings) : MB_EXIT_ERROR;
    mb_settings_free(&settings);
    return (int)status;
}
