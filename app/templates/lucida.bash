# Completions of lucida for bash, as `lucida completion` prints them.
_lucida() {
    # Bash ends a word at = and :, which settings and samples have in them.
    local line=${COMP_LINE:0:COMP_POINT}
    local word=${line##* }
    local before=${line% *}
    local flags='@FLAGS@' words='@SAMPLES@' stem=
    case ${COMP_WORDS[1]} in
@CASES@    esac
    COMPREPLY=()
    case ${before##* } in
        --set) words='@SETTINGS@' ;;
        --stereo) words='anaglyph side-by-side squeezed interlaced' ;;
        --slice) words='axial coronal sagittal' ;;
        -o | --output | --stats | --tf | --wall | --character) return ;;
        *)
            [[ $word == -* ]] && words=$flags
            ((COMP_CWORD == 1)) && words+=' @COMMANDS@'
            # Files are offered unless the word can only be one of ours.
            [[ $word == -* || $word == *:* ]] || mapfile -t COMPREPLY < <(compgen -f -- "$word")
            ((${#COMPREPLY[@]})) && compopt -o filenames 2>/dev/null
            [[ -z $word ]] && ((COMP_CWORD > 1)) && return
            ;;
    esac
    [[ $word == *[=:]* ]] && stem=${word%"${word##*[=:]}"}
    local each
    for each in $words; do
        # A key's values come once the key is typed.
        [[ $each == "$word"* && ($each != *=?* || $word == *=*) && $each != "$stem" ]] &&
            COMPREPLY+=("${each#"$stem"}")
    done
    [[ ${COMPREPLY[0]-} == *= ]] && compopt -o nospace 2>/dev/null
    return 0
}
complete -o default -F _lucida lucida
