# The application archive, made by the Maven build so that dependencies are declared once, in pom.xml.
# Maven writes beside its sources, so it runs on a copy of them.
genrule(
    name = "chainloom-oar",
    srcs = glob([
        ".mvn/jvm.config",
        "LICENSE",
        "app.xml",
        "bin/chainloom",
        "docs/licences.md",
        "pom.xml",
        "src/main/**/*",
    ]),
    out = "chainloom.oar",
    bash = " && ".join([
        'cp -RL "$SRCDIR/." "$TMP/build"',
        'mvn -B -q -f "$TMP/build/pom.xml" -Dmaven.test.skip package',
        'cp "$TMP/build/target/chainloom.oar" "$OUT"',
    ]),
    visibility = ["PUBLIC"],
)
