# Bash completion for gbmod. The words come from its --help, so they match the installed release.
_gbmod() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} words=
    if ((COMP_CWORD == 1)); then
        words="--help --version $("$1" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]\+\) .*/\1/p')"
    elif [[ $word == -* ]]; then
        words=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oP '^  (-\w,)?\K--[a-z-]+')
    elif [[ $before == --order ]]; then
        words="grevlex lex grlex"
    elif [[ $before == --* ]]; then
        words=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null |
            sed -n "s/^  $before NAME .*: //p" | sed 's/ (default)//; s/,//g')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _gbmod gbmod gbmod-mpi
