/* The help texts, laid out from the tables of commands and options. */
#include "cli.h"

enum { PAGE_WIDTH = 80, OPTION_COLUMN = 24, NAME_COLUMN = 18 };

const struct mb_overview mb_overview = {
    .purpose = "Finds the smallest box, or another container, around the points of each file.",
    .files = "Files are STL, OBJ, PLY, OFF, 3MF, glTF, DXF, PCD, LAS, PTX, KITTI, NPY or text "
             "columns (XYZ, PTS, PWN, CSV, TXT), and other scenes if minbox was built with Assimp. "
             "'-' is standard input. Results are in the file's own unit, unless --unit is given.",
    .statuses = {[MB_EXIT_SUCCESS] = "success, also for a search that did not converge",
                 [MB_EXIT_NO] = "it does not fit",
                 [MB_EXIT_ERROR] = "bad usage, bad input, or output that could not be written",
                 [MB_EXIT_UNDECIDED] = "the work limit came before it was known whether it fits"},
};

/* Starts at column `indent`, where the cursor is, and breaks lines between words. */
static void put_wrapped(const char *text, int indent)
{
    int column = indent;
    while (*text != '\0') {
        const int length = (int)strcspn(text, " ");
        if (column > indent && column + 1 + length >= PAGE_WIDTH) {
            printf("\n%*s", indent, "");
            column = indent;
        }
        column += printf("%s%.*s", column > indent ? " " : "", length, text);
        text += length + (text[length] == ' ');
    }
    putchar('\n');
}

static void put_entry(const char *name, const char *text, int column)
{
    printf("  %-*s", column - 2, name);
    if (strlen(name) + 2 >= (size_t)column) {
        printf("\n%*s", column, "");
    }
    put_wrapped(text, column);
}

static void put_options(uint64_t options, bool shows_all)
{
    const char *section = NULL;
    for (int option = 0; option < MB_OPTION_COUNT; ++option) {
        const mb_option_info *info = &mb_options[option];
        section = info->section != NULL ? info->section : section;
        if ((options >> option & 1) == 0 || info->help == NULL || (info->is_rare && !shows_all)) {
            continue;
        }
        if (section != NULL) {
            printf("\n%s options:\n", section);
            section = NULL;
        }
        char name[64];
        snprintf(name, sizeof name, "%s%s%s%s", mb_dashes_of((mb_option)option), info->name,
                 info->placeholder != NULL ? " " : "",
                 info->placeholder != NULL ? info->placeholder : "");
        put_entry(name, info->help, OPTION_COLUMN);
    }
}

static void put_command_help(const mb_command *command, bool shows_all)
{
    printf("Usage: minbox %s %s [options]\n\n", command->name, mb_operands_of(command));
    put_wrapped(command->description, 0);
    put_options(command->options | (shows_all ? 0 : MB_WITH(HELP_ALL)), shows_all);
    if (command->methods != NULL && shows_all) {
        puts("\nMethods:");
        for (const mb_named_method *method = command->methods; method->name != NULL; ++method) {
            put_entry(method->name, method->summary, NAME_COLUMN);
        }
    }
    printf("\nExample:\n  minbox %s %s\n", command->name, command->example);
}

static void put_overview(void)
{
    printf("Usage: minbox COMMAND FILE... [options]\n\n%s\n\nCommands:\n", mb_overview.purpose);
    for (size_t i = 0; mb_commands[i] != NULL; ++i) {
        if (mb_commands[i]->summary != NULL) {
            put_entry(mb_commands[i]->name, mb_commands[i]->summary, NAME_COLUMN);
        }
    }
    putchar('\n');
    put_wrapped(mb_overview.files, 0);
    put_options(MB_WITH(UP) | MB_WITH(UNIT) | MB_WITH(BY) | MB_WITH(SPLIT) | MB_WITH(DROP_STRAYS) |
                    MB_WITH(TABLE) | MB_WITH(JSON) | MB_WITH(CSV) | MB_WITH(OUTPUT) |
                    MB_WITH(HELP) | MB_WITH(MAN) | MB_WITH(VERSION),
                false);
    puts("\n'minbox COMMAND --help' lists its options, and --help-all its methods too.\n\n"
         "Examples:\n"
         "  minbox box part.stl --output box.svg\n"
         "  minbox box plate.3mf --split objects --table\n"
         "  minbox box scan.ply --drop-strays --json\n"
         "  minbox fit part.stl --size 590x290x160\n"
         "  minbox align --rest part.stl flat.stl\n\n"
         "Exit status:");
    for (int status = 0; status <= MB_EXIT_UNDECIDED; ++status) {
        printf("  %d  %s\n", status, mb_overview.statuses[status]);
    }
}

void mb_print_help(const mb_command *command, bool shows_all)
{
    if (command != NULL) {
        put_command_help(command, shows_all);
    } else {
        put_overview();
    }
}
