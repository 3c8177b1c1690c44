/* Runs a reader program: a large foreign library in a process of its own, where it may crash, hang
 * or fill the memory without harm to ours. programs/common/protocol.h has the protocol.
 *
 * A function that returns false or NULL has set the input's error. What a program replies may be
 * corrupt, so check its sizes and indices as you would those of a file. */
#ifndef MB_READ_PROGRAM_H
#define MB_READ_PROGRAM_H

#include "reader.h"

/* A limit on a program, for a file of a given size. */
typedef struct mb_allowance {
    double least;
    double per_byte;
} mb_allowance;

typedef struct mb_program_kind {
    const char *name;     /* as minbox_add_reader_program() has it */
    const char *library;  /* for messages */
    mb_allowance seconds; /* of processor time */
    mb_allowance bytes;
} mb_program_kind;

typedef struct mb_program mb_program;

/* The limits suit a file of `file_bytes`, unless the reader's options set them. */
mb_program *mb_program_start(mb_reader *reader, const mb_program_kind *kind, uint64_t file_bytes);

/* For a program that outlives its reader: errors and notices go to this outcome from now on. */
void mb_program_report_to(mb_program *program, mb_outcome *outcome);

bool mb_program_send(mb_program *program, const void *bytes, size_t count);

/* Sends the count as a uint64_t, and then the bytes. */
bool mb_program_send_block(mb_program *program, const void *bytes, size_t count);

bool mb_program_receive(mb_program *program, void *bytes, size_t count);

/* Ends the program and frees it. NULL is allowed. */
void mb_program_stop(mb_program *program);

#endif
