#include "scene/keys/validation_errors.h"

#include <math.h>
#include <string.h>

#include "base/suggest.h"
#include "scene/keys/spelling.h"
#include "yaml/syntax.h"

enum { LONGEST_QUOTE = 60, MOST_PLACES = 4 };

static bool is_digits(const char *text) {
    return text[0] && !text[strspn(text, "0123456789")];
}

/* The two were written as "1,5": the comma that YAML split them at has no space after it. */
static bool is_split_number(const rs_yaml *whole, const rs_yaml *fraction) {
    return is_digits(whole->text + (whole->text[0] == '-')) && is_digits(fraction->text) &&
           whole->where.line == fraction->where.line &&
           whole->where.column + (int)strlen(whole->text) + 1 == fraction->where.column;
}

static void error_of_comma(rs_location where, const char *whole, int whole_length,
                           const char *fraction, rs_error *error) {
    rs_error_set(error, RS_ERROR_INPUT, where, "%.*s,%.40s has a decimal comma", whole_length,
                 whole, fraction);
    rs_error_hint(error, "write %.*s.%.40s; in YAML a comma separates values", whole_length, whole,
                  fraction);
}

static void error_of_split(const rs_yaml *whole, const rs_yaml *fraction, rs_error *error) {
    error_of_comma(whole->where, whole->text, LONGEST_QUOTE, fraction->text, error);
}

/* Only where joining the pairs gives a list that fits, so [0,0,1] and [1,0, 0] stay as they are. */
static bool has_decimal_commas(const rs_yaml *list, const rs_type *type, rs_error *error) {
    size_t joined = 0, first = list->count;
    for (size_t i = 0; i < list->count; i++, joined++) {
        if (i + 1 < list->count && is_split_number(list->items[i], list->items[i + 1])) {
            first = first < i ? first : i;
            i++;
            if (i + 1 < list->count && is_split_number(list->items[i], list->items[i + 1])) {
                return false;
            }
        }
    }
    if (first == list->count || joined < type->fewest || joined > type->most_items) {
        return false;
    }
    error_of_split(list->items[first], list->items[first + 1], error);
    return true;
}

static bool has_byte_channels(const rs_yaml *list, rs_error *error) {
    double most = 0;
    for (size_t i = 0; i < list->count; i++) {
        double channel = list->items[i]->number;
        if (!(channel >= 0 && channel <= 255) || (i < 3 && channel != floor(channel))) {
            return false;
        }
        most = fmax(most, channel);
    }
    if (most < 2 || list->count < 3) {
        return false;
    }
    int red = (int)list->items[0]->number, green = (int)list->items[1]->number;
    int blue = (int)list->items[2]->number;
    rs_error_set(error, RS_ERROR_INPUT, list->where,
                 "colour channels run from 0 to 1, not from 0 to 255");
    rs_error_hint(error, "write [%.3g, %.3g, %.3g] or \"#%02x%02x%02x\"%s", red / 255.0,
                  green / 255.0, blue / 255.0, (unsigned)red, (unsigned)green, (unsigned)blue,
                  most <= 10 ? "; for a brighter light, give its `intensity`" : "");
    return true;
}

bool rs_error_of_numbers(const rs_yaml *list, const rs_type *type, rs_error *error) {
    return has_decimal_commas(list, type, error) ||
           (type->is_color && has_byte_channels(list, error));
}

static void describe_found(rs_text *out, const rs_yaml *node) {
    if (node->kind == RS_YAML_LIST) {
        rs_text_printf(out, "a list of %zu item%s", node->count, rs_plural(node->count));
    } else if (node->kind == RS_YAML_MAP) {
        rs_text_add(out, node->count > 0 ? "a mapping" : "an empty mapping");
    } else if (!node->text[0]) {
        rs_text_add(out, "empty");
    } else {
        size_t length = strcspn(node->text, "\n");
        length = length < LONGEST_QUOTE ? length : LONGEST_QUOTE;
        rs_text_printf(out, "`%.*s%s`", (int)length, node->text, node->text[length] ? "..." : "");
    }
}

static void offer_words(rs_suggestion *suggestion, const rs_type *type) {
    for (size_t i = 0; type->words && type->words[i]; i++) {
        rs_suggestion_offer(suggestion, type->words[i]);
    }
    for (size_t i = 0; type->options && type->options[i]; i++) {
        offer_words(suggestion, type->options[i]);
    }
}

/* Word processors and web pages put these in, and they look like what they replace. */
static bool hint_at_lookalike(const char *text, rs_error *error) {
    static const char *const lookalikes[][2] = {{"\xc2\xa0", "a no-break space"},
                                                {"\xe2\x80\x8b", "a zero-width space"},
                                                {"\xe2\x80\x9c", "curly quotes"},
                                                {"\xe2\x80\x98", "curly quotes"},
                                                {"\xe2\x80\x93", "a dash for a minus sign"}};
    for (size_t i = 0; i < RS_COUNT(lookalikes); i++) {
        if (strstr(text, lookalikes[i][0])) {
            rs_error_hint(error, "it holds %s; type it again in plain ASCII", lookalikes[i][1]);
            return true;
        }
    }
    return false;
}

static void hint_at_value(const rs_yaml *node, const rs_type *type, rs_error *error) {
    rs_suggestion suggestion = {.word = node->text};
    offer_words(&suggestion, type);
    if (hint_at_lookalike(node->text, error)) {
        return;
    }
    if (suggestion.best && node->text[0]) {
        rs_error_hint(error, "did you mean `%s`?", suggestion.best);
    } else if (type->kind == RS_TYPE_RECORD && rs_type_find_key(type, node->text)) {
        rs_error_hint(error, "write {%s: {}}", node->text);
    } else if (type->kind == RS_TYPE_PATH && !rs_is_one_line(node->text)) {
        rs_error_hint(error, "a backslash starts an escape inside double quotes, so write a path "
                             "with /; GLSL written in the scene goes under `source`");
    } else if (type->kind == RS_TYPE_LIST && node->kind == RS_YAML_MAP) {
        rs_error_hint(error, "start each item with \"- \"");
    } else if (type->kind == RS_TYPE_NUMBER && fabs(node->number) > 1e8) {
        rs_error_hint(error, "the limit is %g", node->number > 0 ? type->most : type->least);
    }
}

static bool is_number_with_comma(const char *text, size_t *comma) {
    *comma = strspn(text, "+-0123456789");
    return *comma > 0 && text[*comma] == ',' && strspn(text + *comma + 1, "0123456789") > 0 &&
           !strchr(text + *comma + 1, ',');
}

/* A description leaves out bounds that are too wide to be worth reading, until one is hit. */
static void name_limit(double number, const rs_type *type, rs_error *error) {
    double bound = number > 0 ? type->most : type->least;
    if (type->kind == RS_TYPE_NUMBER && fabs(number) > fabs(bound) && fabs(bound) >= 1e6) {
        rs_error_hint(error, "the limit is %.10g", bound);
    }
    for (size_t i = 0; type->options && type->options[i]; i++) {
        name_limit(number, type->options[i], error);
    }
}

void rs_error_of_value(const rs_yaml *node, const rs_type *type, rs_value_name value_name,
                       const char *source, rs_error *error) {
    size_t comma = 0;
    if (type->kind != RS_TYPE_LIST && is_number_with_comma(node->text, &comma)) {
        error_of_comma(node->where, node->text, (int)comma, node->text + comma + 1, error);
        return;
    }
    if (rs_yaml_is_null(node) && node->where.line > 0 &&
        rs_yaml_explain_bare_color(source, node->where, node->where.line, error)) {
        return;
    }
    rs_text message = {0};
    rs_text_printf(&message, "%s`%.80s` must be ", value_name.part, value_name.key);
    rs_type_describe(&message, type);
    rs_text_add(&message, ", not ");
    describe_found(&message, node);
    if (rs_text_check(&message, error)) {
        rs_error_set(error, RS_ERROR_INPUT, node->where, "%s", rs_text_string(&message));
        hint_at_value(node, type, error);
        name_limit(node->number, type, error);
    }
    rs_text_free(&message);
}

static bool leads_to(const rs_type *record, const rs_type *inner) {
    for (const rs_key *key = NULL; (key = rs_type_next_key(record, key));) {
        if (key->type == inner || key->type->item == inner) {
            return true;
        }
    }
    return false;
}

/* The records that have such a key: those just inside or around this one, or else any. */
static void list_places(rs_text *out, const rs_type *record, const char *name) {
    rs_type_list all = rs_named_types();
    size_t found = 0;
    for (int pass = 0; pass < 3 && found == 0; pass++) {
        for (size_t i = 0; i < all.count && found < MOST_PLACES; i++) {
            const rs_type *other = all.types[i];
            if (other->keys && other->keys != rs_scene_type.more_keys &&
                rs_type_find_key(other, name) &&
                (pass == 2 || (pass == 0 ? leads_to(record, other) : leads_to(other, record)))) {
                rs_text_printf(out, "%s%s", found++ ? " or in " : "", other->title);
            }
        }
    }
}

static bool is_mistaken_for(const rs_key *key, const char *name) {
    const char *found = key->mistaken_for && name[0] ? strstr(key->mistaken_for, name) : NULL;
    return found && name[0] != ' ' && found[-1] == ' ' && found[strlen(name)] == ' ';
}

static void write_key_hint(rs_text *hint, const rs_type *record, const char *name) {
    rs_suggestion suggestion = {.word = name};
    for (const rs_key *key = NULL; (key = rs_type_next_key(record, key));) {
        if (is_mistaken_for(key, name)) {
            rs_text_printf(hint, "did you mean `%s`?", key->name);
            return;
        }
        rs_suggestion_offer(&suggestion, key->name);
    }
    rs_text places = {0};
    list_places(&places, record, name);
    if (strchr(name, ':')) {
        rs_text_add(hint, "a key's colon needs a space after it");
    } else if (places.length > 0) {
        rs_text_printf(hint, "`%s` belongs in %s", name, places.data);
        if (suggestion.best && suggestion.distance == 1) {
            rs_text_printf(hint, "; or did you mean `%s`?", suggestion.best);
        }
    } else if (suggestion.best) {
        rs_text_printf(hint, "did you mean `%s`?", suggestion.best);
    } else {
        for (const rs_key *key = NULL; (key = rs_type_next_key(record, key));) {
            rs_text_printf(hint, "%s%s", hint->length ? ", " : "the keys here are ", key->name);
        }
    }
    rs_text_free(&places);
}

void rs_error_of_key(const rs_yaml *map, size_t index, const rs_type *record, rs_error *error) {
    const rs_yaml *key = map->keys[index];
    if (index > 0 && is_split_number(map->items[index - 1], key)) {
        error_of_split(map->items[index - 1], key, error);
        return;
    }
    rs_error_set(error, RS_ERROR_INPUT, key->where, "unknown key `%.80s` in %s", key->text,
                 record->title);
    if (!hint_at_lookalike(key->text, error)) {
        rs_text hint = {0};
        write_key_hint(&hint, record, key->text);
        rs_error_hint(error, "%s", rs_text_string(&hint));
        rs_text_free(&hint);
    }
}

static void error_of_group(const rs_yaml *map, const rs_type *record, int group, rs_error *error) {
    rs_text names = {0};
    size_t count = 0;
    for (const rs_key *key = NULL; (key = rs_type_next_key(record, key));) {
        if (key->needed == group) {
            rs_text_printf(&names, "%s`%s`", count++ ? ", " : "", key->name);
        }
    }
    if (rs_text_check(&names, error)) {
        rs_error_set(error, RS_ERROR_INPUT, map->where, "%s needs %s%s", record->title,
                     count > 1 ? "one of " : "", rs_text_string(&names));
    }
    rs_text_free(&names);
}

bool rs_error_of_missing_key(const rs_yaml *map, const rs_type *record, rs_error *error) {
    bool given[RS_KEY_GROUPS + 1] = {true};
    for (const rs_key *key = NULL; (key = rs_type_next_key(record, key));) {
        given[key->needed] = given[key->needed] || rs_yaml_get(map, key->name);
    }
    for (const rs_key *key = NULL; (key = rs_type_next_key(record, key));) {
        if (!given[key->needed]) {
            error_of_group(map, record, key->needed, error);
            return true;
        }
    }
    return false;
}
