# Completion of reconvert for bash. In ~/.bashrc:  eval "$(reconvert completion bash)"
_reconvert() {
    local line kind= words=("${COMP_WORDS[@]:1:COMP_CWORD}")
    COMPREPLY=()
    while IFS= read -r line; do
        if [[ $kind ]]; then COMPREPLY+=("$line"); else kind=$line; fi
    done < <("${1/#\~/$HOME}" completion bash "${words[@]/#/--word=}" 2>/dev/null)
    if [[ $kind != files ]]; then
        compopt +o default 2>/dev/null
    elif (( ${#COMPREPLY[@]} )); then
        # Bash offers paths by itself only when there is nothing else.
        compopt -o filenames 2>/dev/null
        while IFS= read -r line; do COMPREPLY+=("$line"); done < <(compgen -f -- "$2")
    fi
    return 0
}
complete -o default -F _reconvert reconvert
