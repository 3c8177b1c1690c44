/* A strict reader of the JSON that the command prints, after RFC 8259, without white space. */
#include "shell.h"

#include <ctype.h>

static const char *skip_digits(const char *at)
{
    assert_true(isdigit((unsigned char)*at));
    return at + strspn(at, "0123456789");
}

static const char *skip_number(const char *at)
{
    at += *at == '-';
    at = *at == '0' ? at + 1 : skip_digits(at);
    at = *at == '.' ? skip_digits(at + 1) : at;
    return *at == 'e' ? skip_digits(at + 1 + (at[1] == '+' || at[1] == '-')) : at;
}

static const char *skip_string(const char *at)
{
    assert_int_equal(*at, '"');
    for (++at; *at != '"'; ++at) {
        assert_true((unsigned char)*at >= ' ');
        if (*at == '\\') {
            ++at;
            assert_true(*at == '"' || *at == '\\' ||
                        (*at == 'u' && strspn(at + 1, "0123456789abcdef") >= 4));
        }
    }
    return at + 1;
}

static const char *skip_value(const char *at)
{
    const char *const literals[] = {"true", "false", "null"};
    for (size_t i = 0; i < COUNT_OF(literals); ++i) {
        if (strncmp(at, literals[i], strlen(literals[i])) == 0) {
            return at + strlen(literals[i]);
        }
    }
    if (*at != '{' && *at != '[') {
        return *at == '"' ? skip_string(at) : skip_number(at);
    }
    const char closer = *at == '{' ? '}' : ']';
    if (at[1] == closer) {
        return at + 2;
    }
    do {
        if (closer == '}') {
            at = skip_string(at + 1);
            assert_int_equal(*at, ':');
        }
        at = skip_value(at + 1);
    } while (*at == ',');
    assert_int_equal(*at, closer);
    return at + 1;
}

size_t json_lines(void)
{
    size_t count = 0;
    for (const char *at = printed; *at != '\0'; ++at, ++count) {
        assert_int_equal(*at, '{');
        at = skip_value(at);
        assert_int_equal(*at, '\n');
    }
    return count;
}

void json_numbers(size_t line, const char *key, void *numbers, size_t count)
{
    assert_true(line < json_lines());
    const char *at = printed;
    for (size_t i = 0; i < line; ++i) {
        at += strcspn(at, "\n") + 1;
    }
    char quoted[64];
    snprintf(quoted, sizeof quoted, "\"%s\":", key);
    const char *value = strstr(at, quoted);
    if (value == NULL || value > at + strcspn(at, "\n")) {
        fail_msg("no %s in %.600s", quoted, at);
        abort();
    }
    value += strlen(quoted);
    const char *end = skip_value(value);
    for (size_t i = 0; i < count; ++i) {
        value += strspn(value, "[],");
        assert_true(value < end);
        ((double *)numbers)[i] = strtod(value, NULL);
        value = skip_number(value);
    }
    assert_true(value + strspn(value, "]") >= end);
}

double json_number(size_t line, const char *key)
{
    double number = 0;
    json_numbers(line, key, &number, 1);
    return number;
}

minbox_box json_box(size_t line)
{
    minbox_box box;
    json_numbers(line, "center", box.center, 3);
    json_numbers(line, "axes", box.axes, 9);
    json_numbers(line, "extents", box.extents, 3);
    return box;
}

void assert_extents(size_t line, double a, double b, double c, double slack)
{
    double extents[3];
    json_numbers(line, "extents", extents, 3);
    assert_close(extents[0], a, 0, slack);
    assert_close(extents[1], b, 0, slack);
    assert_close(extents[2], c, 0, slack);
}
