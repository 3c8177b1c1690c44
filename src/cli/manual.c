/* The man page, in roff, from the same tables as the help. A test keeps docs/minbox.1 equal to it.
 */
#include "cli.h"

/* In the middle of a line, where a dot or an apostrophe is no request. */
static void put_escaped(const char *text)
{
    for (; *text != '\0'; ++text) {
        if (*text == '-' || *text == '\\') {
            putchar('\\');
        }
        putchar(*text == '\\' ? 'e' : *text);
    }
}

static void put_line(const char *text)
{
    fputs(text[0] == '.' || text[0] == '\'' ? "\\&" : "", stdout);
    put_escaped(text);
    putchar('\n');
}

/* The name is bold, and what follows it is in italics unless it is NULL. */
static void put_entry(const char *dashes, const char *name, const char *operands, const char *text)
{
    fputs(".TP\n\\fB", stdout);
    put_escaped(dashes);
    put_escaped(name);
    if (operands != NULL) {
        fputs("\\fR \\fI", stdout);
        put_escaped(operands);
    }
    puts("\\fR");
    put_line(text);
}

/* Those that only the bindings have come last. */
static bool is_shown(const mb_command *command)
{
    return command != NULL && command->summary != NULL;
}

static void put_commands(void)
{
    puts(".SH COMMANDS");
    for (const mb_command *const *command = mb_commands; is_shown(*command); ++command) {
        put_entry("", (*command)->name, mb_operands_of(*command), (*command)->description);
    }
}

/* Names the commands that take an option, or the few that do not. */
static void put_takers(mb_option option)
{
    size_t counts[2] = {0, 0};
    for (const mb_command *const *command = mb_commands; is_shown(*command); ++command) {
        ++counts[(*command)->options >> option & 1];
    }
    const bool lists_takers = counts[1] <= counts[0];
    if (counts[lists_takers] == 0) {
        return;
    }
    const char *separator = lists_takers ? "(for " : "(not for ";
    for (const mb_command *const *command = mb_commands; is_shown(*command); ++command) {
        if (((*command)->options >> option & 1) == lists_takers) {
            printf("%s%s", separator, (*command)->name);
            separator = ", ";
        }
    }
    puts(")");
}

static void put_options(void)
{
    puts(".SH OPTIONS\nAn option that a command or a method cannot serve is refused.");
    for (int option = 0; option <= MB_OPTION_VERSION; ++option) {
        const mb_option_info *info = &mb_options[option];
        if (info->section != NULL) {
            printf(".SS %s\n", info->section);
        }
        put_entry(mb_dashes_of((mb_option)option), info->name, info->placeholder, info->help);
        put_takers((mb_option)option);
    }
}

/* Commands that share their methods list them once. */
static void put_methods(void)
{
    puts(".SH METHODS");
    for (const mb_command *const *command = mb_commands; is_shown(*command); ++command) {
        const mb_named_method *methods = (*command)->methods;
        const mb_command *const *first = mb_commands;
        while ((*first)->methods != methods) {
            ++first;
        }
        if (methods == NULL || first != command) {
            continue;
        }
        printf(".SS For %s", (*command)->name);
        for (const mb_command *const *other = command + 1; *other != NULL; ++other) {
            if ((*other)->methods == methods) {
                printf(" and %s", (*other)->name);
            }
        }
        putchar('\n');
        for (const mb_named_method *method = methods; method->name != NULL; ++method) {
            put_entry("", method->name, NULL, method->summary);
        }
    }
}

void mb_print_manual(void)
{
    puts(".\\\" Written by 'minbox --man'. Change the tables in src/jobs, not this file.\n"
         ".TH MINBOX 1 \"\" \"minbox\" \"User Commands\"\n"
         ".SH NAME\n"
         "minbox \\- find the smallest box, ball or other container around points\n"
         ".SH SYNOPSIS\n"
         "\\fBminbox\\fR \\fICOMMAND FILE\\fR... [\\fIoptions\\fR]\n"
         ".SH DESCRIPTION");
    put_line(mb_overview.purpose);
    puts(".PP");
    put_line(mb_overview.files);
    put_commands();
    put_options();
    put_methods();
    puts(".SH EXIT STATUS");
    for (int status = 0; status <= MB_EXIT_UNDECIDED; ++status) {
        put_entry("", (char[]){(char)('0' + status), '\0'}, NULL, mb_overview.statuses[status]);
    }
    puts(".SH EXAMPLES\n.nf");
    for (const mb_command *const *command = mb_commands; is_shown(*command); ++command) {
        printf("minbox %s ", (*command)->name);
        put_line((*command)->example);
    }
    puts(".fi\n"
         ".SH SEE ALSO\n"
         "\\fIcommand\\-line.md\\fR in the manual lists the keys of each result, and\n"
         "\\fIminbox.h\\fR describes the C library.");
}
