/* Each function returns a new reference, or NULL when memory runs out. jansson's packers and
 * setters take over their arguments and fail on a NULL one, so one check at the end is enough. */
#include "scene/keys/schema.h"

#include <math.h>
#include <stdio.h>

#include "base/json.h"
#include "scene/keys/types.h"

static json_t *with(json_t *object, const char *key, json_t *value) {
    rs_json_put(&object, key, value);
    return object;
}

static json_t *append(json_t *array, json_t *value) {
    rs_json_push(&array, value);
    return array;
}

static json_t *either(json_t *first, json_t *second) {
    return with(json_object(), "anyOf", append(append(json_array(), first), second));
}

static json_t *of_type(const char *name) {
    return with(json_object(), "type", json_string(name));
}

static json_t *number(double value) {
    return value == floor(value) && fabs(value) < 1e15 ? json_integer((json_int_t)value)
                                                       : json_real(value);
}

/* `in_change` is whether the value is merged with a scene's, as those of a case are. */
static json_t *define(const rs_type *type, bool in_change);

/* Such a type has a second definition, whose name ends in CHANGE. */
#define CHANGE "_change"

static bool differs_in_change(const rs_type *type) {
    if (type->is_change || !rs_type_is_merged(type, true)) {
        return type->by_name;
    }
    bool differs = type->item && differs_in_change(type->item);
    for (const rs_key *key = NULL; type->keys && (key = rs_type_next_key(type, key));) {
        differs |= key->needed > 0;
    }
    for (const rs_key *key = NULL; !differs && type->keys && (key = rs_type_next_key(type, key));) {
        differs = differs_in_change(key->type);
    }
    return differs;
}

/* Draft 7 ignores whatever stands beside a $ref, so it goes inside an allOf. */
static json_t *refer(const rs_type *type, bool in_change) {
    if (!type->name) {
        return define(type, in_change);
    }
    json_t *reference = with(json_object(), "$ref",
                             json_sprintf("#/definitions/%s%s", type->name,
                                          in_change && differs_in_change(type) ? CHANGE : ""));
    return with(json_object(), "allOf", append(json_array(), reference));
}

static json_t *define_number(const rs_type *type) {
    json_t *schema = of_type(type->whole ? "integer" : "number");
    if (isfinite(type->least)) {
        schema =
            with(schema, type->above_least ? "exclusiveMinimum" : "minimum", number(type->least));
    }
    if (isfinite(type->most)) {
        return with(schema, "maximum", number(type->most));
    }
    /* JSON has no infinity, and validators see YAML's as text or as a number that is not whole. */
    json_t *infinity = with(of_type("string"), "pattern", json_string("^\\.?inf(inity)?$"));
    return either(schema, either(infinity, with(of_type("number"), "minimum", number(1e308))));
}

/* YAML makes a number of a name such as 1, which the parser takes as it is written. */
static json_t *define_text(const rs_type *type) {
    json_t *schema = !type->accepts || type->accepts("1")
                         ? json_pack("{s[ss]}", "type", "string", "number")
                         : of_type("string");
    return type->pattern ? with(schema, "pattern", json_string(type->pattern))
                         : with(schema, "minLength", number(1));
}

static json_t *with_counts(json_t *schema, const rs_type *type, const char *least,
                           const char *most) {
    schema = type->fewest ? with(schema, least, number((double)type->fewest)) : schema;
    return type->most_items ? with(schema, most, number((double)type->most_items)) : schema;
}

static json_t *group_of(const rs_type *record, int group, bool is_rivalry) {
    json_t *list = json_array();
    for (const rs_key *key = NULL; (key = rs_type_next_key(record, key));) {
        if ((is_rivalry ? key->rivals : key->needed) == group) {
            rs_json_push(&list, json_pack("{s[s]}", "required", key->name));
        }
    }
    return list;
}

static json_t *group_rules(const rs_type *record, bool in_change) {
    bool rivalry[RS_KEY_GROUPS + 1] = {false}, need[RS_KEY_GROUPS + 1] = {false};
    for (const rs_key *key = NULL; (key = rs_type_next_key(record, key));) {
        rivalry[key->rivals] = need[key->needed] = true;
    }
    json_t *rules = json_array();
    for (int group = 1; group <= RS_KEY_GROUPS; group++) {
        if (need[group] && !in_change) {
            rs_json_push(&rules, with(json_object(), "anyOf", group_of(record, group, false)));
        }
        if (rivalry[group]) {
            json_t *one = with(json_object(), "oneOf", group_of(record, group, true));
            json_t *any = with(json_object(), "anyOf", group_of(record, group, true));
            rs_json_push(&rules, either(one, with(json_object(), "not", any)));
        }
    }
    return rules;
}

static json_t *define_record(const rs_type *record, bool in_change) {
    json_t *properties = json_object();
    for (const rs_key *key = NULL; (key = rs_type_next_key(record, key));) {
        properties = with(properties, key->name,
                          with(refer(key->type, in_change), "description", json_string(key->help)));
    }
    json_t *schema = with(of_type("object"), "properties", properties);
    schema = with(schema, "additionalProperties", json_false());
    json_t *rules = group_rules(record, in_change);
    if (rules && json_array_size(rules) == 0) {
        json_decref(rules);
    } else {
        schema = with(schema, "allOf", rules);
    }
    if (record->shorthand) {
        return either(schema, refer(rs_type_find_key(record, record->shorthand)->type, false));
    }
    return record->may_be_null ? either(schema, of_type("null")) : schema;
}

static json_t *define_choices(const rs_type *type) {
    json_t *choices = json_array();
    for (size_t i = 0; type->words && type->words[i]; i++) {
        rs_json_push(&choices, json_string(type->words[i]));
    }
    for (size_t i = 0; type->options && type->options[i]; i++) {
        rs_json_push(&choices, refer(type->options[i], false));
    }
    return with(json_object(), type->words ? "enum" : "anyOf", choices);
}

static json_t *define(const rs_type *type, bool in_change) {
    json_t *schema = NULL;
    switch (type->kind) {
    case RS_TYPE_NULL:
        return of_type("null");
    case RS_TYPE_BOOLEAN:
        return of_type("boolean");
    case RS_TYPE_NUMBER:
        return define_number(type);
    case RS_TYPE_TEXT:
    case RS_TYPE_PATH:
        return define_text(type);
    case RS_TYPE_LIST:
        schema = with(of_type("array"), "items", refer(type->item, false));
        schema = with_counts(schema, type, "minItems", "maxItems");
        if (in_change && type->by_name) {
            json_t *change = either(refer(type->item, true), of_type("null"));
            return either(schema, with(of_type("object"), "additionalProperties", change));
        }
        return type->may_be_bare ? either(schema, refer(type->item, false)) : schema;
    case RS_TYPE_NAMES:
        schema = with(of_type("object"), "propertyNames", refer(type->item_name, false));
        schema = with(schema, "additionalProperties", refer(type->item, in_change));
        return with_counts(schema, type, "minProperties", "maxProperties");
    case RS_TYPE_RECORD:
        return define_record(type, in_change || type->is_change);
    default:
        return define_choices(type);
    }
}

bool rs_scene_schema(rs_text *out, rs_error *error) {
    rs_type_list named = rs_named_types();
    json_t *definitions = json_object();
    for (size_t i = 0; i < named.count; i++) {
        const rs_type *type = named.types[i];
        definitions = with(definitions, type->name, define(type, false));
        if (type != &rs_scene_type && differs_in_change(type)) {
            char name[64];
            snprintf(name, sizeof name, "%s" CHANGE, type->name);
            definitions = with(definitions, name, define(type, true));
        }
    }
    json_t *schema =
        json_pack("{ss ss s[{ss}]}", "$schema", "http://json-schema.org/draft-07/schema#", "title",
                  "A render-scene scene", "allOf", "$ref", "#/definitions/scene");
    schema = with(schema, "definitions", definitions);
    rs_text_add_json(out, schema, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
    rs_text_add(out, "\n");
    json_decref(schema);
    return rs_text_check(out, error);
}
