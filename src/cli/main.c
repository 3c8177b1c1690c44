#include "cli.h"

static mb_exit finish_printing(const mb_request *request, mb_printer *printer, mb_exit status)
{
    if (mb_flush_printer(printer)) {
        return status;
    }
    mb_error(request, "standard output", "cannot write: %s", strerror(printer->write_error));
    return MB_EXIT_ERROR;
}

static mb_exit print_help(const mb_request *request)
{
    if (mb_given(request, MB_WITH(HELP) | MB_WITH(HELP_ALL))) {
        mb_print_help(request->command, mb_given(request, MB_WITH(HELP_ALL)));
    } else if (mb_given(request, MB_WITH(MAN))) {
        mb_print_manual();
    } else {
        printf("minbox %s\n", minbox_version());
    }
    return finish_printing(request, mb_summary_printer(), MB_EXIT_SUCCESS);
}

static mb_exit run(mb_request *request, const char *const *files, size_t file_count)
{
    mb_text_printer exact =
        mb_given(request, MB_WITH(CSV)) ? mb_csv_printer(stdout) : mb_json_printer(stdout);
    mb_printer *printer = mb_given(request, MB_WITH(CSV) | MB_WITH(JSON)) ? &exact.printer
                          : mb_given(request, MB_WITH(TABLE))             ? mb_table_printer()
                          : request->command->describe == NULL            ? mb_points_printer()
                                                                          : mb_summary_printer();
    if (!mb_given(request, MB_WITH(THREADS))) {
        mb_set_option(request, MB_OPTION_THREADS, "all");
    }
    mb_exit status = mb_run_files(request, files, file_count, printer);
    mb_finish_table();
    status = finish_printing(request, printer, status);
    mb_text_printer_free(&exact);
    return status;
}

int main(int argc, char **argv)
{
    mb_prepare_process();
    mb_request request = {.front_end = mb_terminal_front_end()};
    char **words = argv + (argc > 0);
    size_t file_count = 0;
    mb_exit status = MB_EXIT_ERROR;
    if (mb_parse_arguments(&request, words, &file_count)) {
        status = mb_given(&request, MB_HELP_OPTIONS)
                     ? print_help(&request)
                     : run(&request, (const char *const *)words, file_count);
    }
    mb_request_free(&request);
    return (int)status;
}
