/* Finds which columns hold the name and the sides of a carton. */
#include "cartons.h"
#include "io/read/records/names.h"

#define TITLE_ADVICE "title the columns name, length, width and height"

/* Each kind of side is known by a letter, which is o for a diameter. Umlauts are listed in UTF-8
 * and in Windows' Western code page. */
static const char side_letters[] = "lwdhtxyzo";
enum { KINDS = sizeof side_letters - 1, DIAMETER = KINDS - 1 };
static const char *const side_words[KINDS] = {
    "l length len laenge l\xC3\xA4nge l\xE4nge lang longueur largo lunghezza lengte",
    "w b width breadth breite breit largeur ancho larghezza breedte",
    "d depth tiefe profondeur diepte",
    "h height hoehe h\xC3\xB6he h\xF6he hauteur alto altura altezza hoogte",
    "t thickness dicke",
    "x",
    "y",
    "z",
    "diameter dia diam od durchmesser \xC3\x98 \xC3\xB8 \xE2\x8C\x80 \xD8"};

/* The sets of sides, with the height last. The first that the titles have is taken. */
static const char *const side_sets[] = {"lwh", "wdh", "ldh", "lwd", "lwt", "wht",
                                        "lht", "wdt", "xyz", "lw",  "wh",  "wd",
                                        "xy",  "ool", "ooh", "ood", "oo",  "lh"};

static const char name_words[] = "name size dimensions";

/* The best column so far for one kind of side. */
typedef struct candidate {
    mb_side_place place;
    int rank; /* 0 for none, 1 for a title such as "inner length", and 2 for "length" alone */
    bool has_rival;
} candidate;

/* Returns the kind of side that a title names, or KINDS. */
static size_t find_kind(mb_slice title, int *rank)
{
    size_t found = KINDS;
    size_t other_words = 0;
    for (mb_slice word; !mb_is_empty(word = mb_next_title_word(&title));) {
        size_t kind = 0;
        while (kind < KINDS && !mb_is_listed(word, side_words[kind])) {
            kind++;
        }
        if (kind < KINDS && found < KINDS && kind != found) {
            return KINDS;
        }
        found = kind < KINDS ? kind : found;
        other_words += kind == KINDS && !mb_unit_named(word);
    }
    *rank = other_words == 0 ? 2 : 1;
    return found;
}

bool mb_is_carton_header(mb_slice text, char delimiter)
{
    mb_row row = mb_start_row(text, delimiter);
    size_t titles = 0;
    for (mb_slice title; mb_next_name(&row, &title);) {
        int rank;
        const size_t kind = find_kind(title, &rank);
        titles += kind < KINDS || mb_is_listed(mb_next_title_word(&title), name_words);
        titles += kind == DIAMETER && rank == 2; /* it may be the only side */
    }
    return titles >= 2;
}

static mb_slice title_of(const mb_carton_table *table, size_t column)
{
    return mb_slice_of(table->reader->columns[column].name);
}

static size_t numbers_in(const mb_carton_table *table, size_t column)
{
    return mb_count_sides(mb_carton_cell(table, column), table->dialect.delimiter);
}

static void offer(candidate *best, mb_side_place place, int rank)
{
    best->has_rival |= rank == best->rank;
    if (rank > best->rank) {
        *best = (candidate){place, rank, false};
    }
}

/* A size is length x width x height, unless its title says otherwise, as "H x W x D" does. */
static void offer_size(const mb_carton_table *table, size_t column, candidate best[KINDS])
{
    const size_t pieces = numbers_in(table, column);
    size_t kinds[MB_MOST_SIDES + 1];
    size_t named = 0;
    mb_slice title = title_of(table, column);
    for (mb_slice piece; named <= MB_MOST_SIDES && mb_next_factor(&title, &piece);) {
        int rank;
        kinds[named] = find_kind(piece, &rank);
        named += kinds[named] < KINDS;
    }
    for (size_t i = 0; i < pieces && pieces <= MB_MOST_SIDES; i++) {
        const size_t usual = (size_t)(strchr(side_letters, side_sets[0][i]) - side_letters);
        offer(&best[named == pieces ? kinds[i] : usual], (mb_side_place){column, i, pieces}, 1);
    }
}

/* Returns how many columns have the title of a side. */
static size_t find_candidates(const mb_carton_table *table, candidate best[KINDS])
{
    size_t titled = 0;
    size_t numbers = 0; /* outside the name, which may itself look like a size */
    for (size_t i = 0; i < table->reader->column_count; i++) {
        int rank;
        const size_t kind = find_kind(title_of(table, i), &rank);
        if (kind < KINDS && numbers_in(table, i) < 2) {
            offer(&best[kind], (mb_side_place){i, 0, 1}, rank);
            titled++;
        }
        numbers += i == table->name_column ? 0 : numbers_in(table, i);
    }
    for (size_t i = 0; titled < 2 && best[DIAMETER].rank == 0 && i < table->reader->column_count;
         i++) {
        if (numbers_in(table, i) >= 2 && (i != table->name_column || numbers < 2)) {
            offer_size(table, i, best);
        }
    }
    return titled;
}

/* Leaves the count of sides at 0 if the candidates make no set. */
static bool choose_by_title(mb_carton_table *table, const candidate best[KINDS])
{
    for (size_t i = 0; i < MB_COUNT_OF(side_sets); i++) {
        const candidate *rivalled = NULL;
        size_t count = 0;
        for (const char *letter = side_sets[i]; *letter; letter++) {
            const candidate *const side = &best[strchr(side_letters, *letter) - side_letters];
            rivalled = side->has_rival ? side : rivalled;
            table->sides[count] = side->place;
            count += side->rank > 0;
        }
        if (count == strlen(side_sets[i])) {
            table->side_count = count;
            table->is_round = side_sets[i][0] == 'o';
            return !rivalled || mb_fail(&table->reader->input,
                                        "column %zu and a later one could hold the same side; "
                                        "delete the one that is not meant",
                                        rivalled->place.column + 1);
        }
    }
    return true;
}

static bool check_titled_sides(const mb_carton_table *table)
{
    for (size_t i = 0; i < table->reader->column_count; i++) {
        const mb_side_place *side = NULL;
        for (size_t k = 0; k < table->side_count; k++) {
            side = table->sides[k].column == i ? &table->sides[k] : side;
        }
        if (i == table->name_column && side && side->pieces == 1) {
            return mb_fail(&table->reader->input,
                           "its first column is a side, and none is titled name");
        }
        if (i != table->name_column && !side && table->side_count < MB_MOST_SIDES &&
            numbers_in(table, i) > 0 && !mb_is_attribute_name(title_of(table, i))) {
            return mb_fail(&table->reader->input,
                           "column %zu could be a third side; title it height, or else "
                           "delete it",
                           i + 1);
        }
    }
    return true;
}

/* The name and then the sides. A title may show that this is not what the columns hold. */
static bool choose_by_position(mb_carton_table *table, size_t first, size_t titled)
{
    mb_input *const input = &table->reader->input;
    const size_t columns = table->reader->column_count - first;
    if (columns < 3) {
        return mb_fail(input, "each row needs a name and two or three sides");
    }
    if (columns > 1 + MB_MOST_SIDES) {
        return mb_fail(input, "it has more than four columns; " TITLE_ADVICE
                              ", and put quotes around a name with a number");
    }
    if (columns == 3 && numbers_in(table, first) == 1 &&
        !mb_equals(title_of(table, first), "name")) {
        return mb_fail(input, "its first column could be a side; add names, or for sheets the "
                              "titles name, length and width");
    }
    for (size_t i = first + 1; i < first + columns; i++) {
        int rank;
        const mb_slice title = title_of(table, i);
        const bool is_telling = find_kind(title, &rank) < KINDS || mb_is_attribute_name(title);
        if (i == table->name_column || titled > 1 || (is_telling && mb_slice_length(title) > 1)) {
            return mb_fail(input, "its titles do not tell which are the sides; " TITLE_ADVICE);
        }
        table->sides[table->side_count++] = (mb_side_place){i, 0, 1};
    }
    return true;
}

bool mb_choose_sides(mb_carton_table *table)
{
    const size_t columns = table->reader->column_count;
    size_t first = 0; /* a spreadsheet may leave columns empty */
    while (first + 1 < columns && mb_is_empty(mb_carton_cell(table, first)) &&
           mb_is_empty(title_of(table, first))) {
        first++;
    }
    table->name_column = first;
    for (size_t i = columns; i-- > 0;) {
        table->name_column = mb_equals(title_of(table, i), "name") ? i : table->name_column;
    }
    candidate best[KINDS] = {0};
    const size_t titled = find_candidates(table, best);
    if (!choose_by_title(table, best)) {
        return false;
    }
    return table->side_count > 0 ? check_titled_sides(table)
                                 : choose_by_position(table, first, titled);
}
