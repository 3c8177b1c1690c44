#include "commands.h"

/* It finds nothing, so files/list.c does all its work. */
const mb_command mb_points_command = {
    .name = "points",
    .operands = "FILE",
    .summary = "print the points as they are read, with exact numbers",
    .description =
        "Prints a line of coordinates for each record of the file, with the very numbers "
        "that the other commands work on. A missing or dropped point is a line of nan, "
        "so that line i, counted from 0, is index i. This is the input of minbox-check. "
        "With --split, --by or --voxel, each line ends with the label of its part.",
    .example = "part.3mf | minbox-check part.proof - box.json",
    .options = MB_READING_OPTIONS | MB_STRAY_OPTIONS | MB_LABELLING_OPTIONS |
               MB_WITH(VOXEL_CENTERS) | MB_WITH(FLOOR) | MB_WITH(THREADS),
};
