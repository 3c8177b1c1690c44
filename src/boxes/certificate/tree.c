/* The text is written without printf, whose %a depends on the locale and on the C library. */
#include "boxes/certificate/tree.h"

minbox_status mb_proof_add_nodes(const mb_job *job, mb_proof_tree *tree, size_t count)
{
    MB_TRY_GROW(job, tree->nodes, tree->node_capacity, tree->node_count + count);
    tree->node_count += count;
    return MINBOX_OK;
}

minbox_status mb_proof_set_leaf(const mb_job *job, mb_proof_tree *tree, size_t node,
                                const mb_mix chords[3])
{
    MB_TRY_GROW(job, tree->terms, tree->term_capacity, tree->term_count + 3 * MB_MOST_TERMS);
    tree->nodes[node] = (mb_proof_node){(uint32_t)tree->term_count, MB_CELL_IS_LEAF, {0, 0, 0}};
    for (int i = 0; i < 3; ++i) {
        const mb_mix *mix = &chords[i];
        tree->nodes[node].term_counts[i] = (uint8_t)mix->count;
        for (int k = 0; k < mix->count; ++k) {
            const double weight = mix->count == 1 ? 1 : ldexp(mix->shares[k], MB_SHARE_BITS);
            tree->terms[tree->term_count++] =
                (mb_proof_term){(uint64_t)weight, mix->chords[k].head, mix->chords[k].tail};
        }
    }
    return MINBOX_OK;
}

typedef struct writer {
    const mb_proof_tree *tree;
    const mb_claim *claim;
    char *text; /* NULL while the length is being counted */
    size_t length;
} writer;

static void put_character(writer *out, char character)
{
    if (out->text != NULL) {
        out->text[out->length] = character;
    }
    ++out->length;
}

static void put_text(writer *out, const char *text)
{
    for (; *text != '\0'; ++text) {
        put_character(out, *text);
    }
}

static void put_number(writer *out, const char *prefix, uint64_t number)
{
    char digits[sizeof "18446744073709551615"] = {0};
    char *first = digits + sizeof digits - 1;
    do {
        *--first = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    put_text(out, prefix);
    put_text(out, first);
}

/* The number is finite and not negative. */
static void put_hexadecimal(writer *out, double number)
{
    const int exponent = number > 0 ? ilogb(number) : 0;
    double rest = ldexp(number, -exponent);
    put_text(out, rest > 1 ? "0x1." : rest > 0 ? "0x1" : "0x0");
    rest -= floor(rest);
    while (rest > 0) {
        const int digit = (int)(rest * 16);
        put_character(out, "0123456789abcdef"[digit]);
        rest = rest * 16 - digit;
    }
    put_number(out, exponent < 0 ? "p-" : "p+", (uint64_t)(exponent < 0 ? -exponent : exponent));
}

static void put_leaf(writer *out, const mb_proof_node *node)
{
    const mb_claim *claim = out->claim;
    const mb_proof_term *term = out->tree->terms + node->first;
    put_text(out, "leaf");
    for (int i = 0; i < 3; ++i) {
        put_number(out, " ", node->term_counts[i]);
        for (int k = 0; k < node->term_counts[i]; ++k, ++term) {
            put_number(out, " ", term->weight);
            put_number(out, " ", claim->name_point(claim->context, term->head));
            put_number(out, " ", claim->name_point(claim->context, term->tail));
        }
    }
    put_text(out, "\n");
}

static void put_node(writer *out, size_t index)
{
    const mb_proof_node *node = &out->tree->nodes[index];
    if (node->fate == MB_CELL_IS_LEAF) {
        put_leaf(out, node);
    } else if (node->fate == MB_CELL_IS_OUT) {
        put_text(out, "out\n");
    } else {
        put_text(out, node->fate == MB_HALVE_X ? "x " : node->fate == MB_HALVE_Y ? "y " : "z ");
        put_node(out, node->first);
        put_node(out, node->first + 1);
    }
}

static void put_certificate(writer *out, minbox_objective objective)
{
    static const char *const by_degree[] = {"length ", "area ", "volume "};
    put_text(out, "minbox-certificate 1\n");
    put_text(out, by_degree[mb_box_degree(objective) - 1]);
    put_hexadecimal(out, out->claim->bound);
    for (int k = 0; k < 4; ++k) {
        const double component = ldexp(out->tree->quaternion[k], MB_QUATERNION_BITS);
        put_text(out, k == 0 ? "\n" : " ");
        put_number(out, component < 0 ? "-" : "", (uint64_t)fabs(component));
    }
    put_text(out, "\n");
    put_node(out, 0);
}

minbox_status mb_proof_write(const mb_job *job, const mb_proof_tree *tree, const mb_claim *claim,
                             minbox_certificate **certificate)
{
    writer out = {tree, claim, NULL, 0};
    put_certificate(&out, job->options.objective);
    minbox_certificate *made = mb_alloc_result(job, sizeof *made + out.length + 1);
    if (made == NULL) {
        return MINBOX_ERROR_MEMORY;
    }
    out = (writer){tree, claim, (char *)(made + 1), 0};
    put_certificate(&out, job->options.objective);
    *made = (minbox_certificate){out.length, out.text};
    *certificate = made;
    return MINBOX_OK;
}
