#compdef reconvert
# Completion of reconvert for zsh. In ~/.zshrc, after compinit:  eval "$(reconvert completion zsh)"
_reconvert() {
    local -a offer
    local ret=1
    offer=("${(@f)$(${~words[1]} completion zsh --word=${^words[2,CURRENT-1]} --word=$PREFIX 2>/dev/null)}")
    compset -P 1 '--*='
    compadd -- "${(@)offer[2,-1]}" && ret=0
    [[ $offer[1] == files ]] && _files && ret=0
    return ret
}
if [[ $funcstack[1] == _reconvert ]]; then _reconvert "$@"; else compdef _reconvert reconvert; fi
