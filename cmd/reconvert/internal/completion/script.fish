# Completion of reconvert for fish. In ~/.config/fish/config.fish:  reconvert completion fish | source
function __reconvert_complete
    set -l words (commandline -opc)
    set -l typed (commandline -ct)
    set -l program (string replace -r -- '^~' $HOME $words[1])
    set -l offer ($program completion fish --word=$words[2..] --word="$typed" 2>/dev/null)
    set -l flag (string match -r -- '^--[^=]*=' "$typed")
    if test "$offer[1]" = files
        set -a offer (__fish_complete_path (string replace -r -- '^--[^=]*=' '' "$typed"))
    end
    printf '%s\n' "$flag"$offer[2..]
end
complete -c reconvert -f -a '(__reconvert_complete)'
