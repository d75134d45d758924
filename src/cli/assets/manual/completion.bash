# shellcheck shell=bash
# Completion for render-scene. The two functions that list commands and options follow this one.

_render_scene_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@" -- "$current")
}

_render_scene_offer_paths() {
    compopt -o filenames 2>/dev/null
    _render_scene_offer "$1"
}

_render_scene() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local option value options=
    COMPREPLY=()
    # Bash makes three words of --name=value.
    if [[ $current == = ]]; then
        current=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    while read -r option value; do
        options+=" $option"
        [[ $option == "$previous" && $value ]] || continue
        case $value in
        [[:lower:]]*'|'*) _render_scene_offer -W "${value//|/ }" ;;
        DIR | PREFIX) _render_scene_offer_paths -d ;;
        *FILE* | *PATH* | *OUT* | *.*) _render_scene_offer_paths -f ;;
        esac
        return 0
    done < <(_render_scene_options "${COMP_WORDS[1]}")

    if ((COMP_CWORD == 1)); then
        options+=" --version"
        _render_scene_offer -W "$(_render_scene_commands)"
    fi
    if [[ $current == -* ]]; then
        _render_scene_offer -W "$options"
    else
        _render_scene_offer_paths -f
    fi
}

complete -F _render_scene render-scene
