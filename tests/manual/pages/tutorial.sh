# shellcheck shell=bash
before() {
    mkdir ~/empty
    cd ~/empty || return
    git config --global user.name test
    git config --global user.email test@example.invalid
}

after() {
    test -s ../scenes.png
    render-scene bisect --good v1 --bad HEAD~1 >../answer
    grep -q '^first bad commit: .* Tidy the shader' ../answer
    test -s render-results/diff/ripples.png
}
