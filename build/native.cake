// The C library. --isa avx2 builds and tests one level alone.
#load "header.cake"

using System.Security.Cryptography;
using SystemFile = System.IO.File;

const string NativeFolder = "artifacts/native";
const string NativeWork = "artifacts/obj/native";
const string NativeHeader = "native/include/conic.h";

// The number changes only if a line of native/exports.txt must change or go.
const string SharedObjectName = "libconic.so.1";
const string CWarnings = "-Wall -Wextra -Wpedantic -Werror";

var cCompiler = EnvironmentVariable("CC", "cc");
var nativeLevels = new[] { ("baseline", "x86-64-v2"), ("avx2", "x86-64-v3"), ("avx512", "x86-64-v4") }
    .Where(level => Argument("isa", level.Item1) == level.Item1)
    .ToDictionary(level => level.Item1, level => level.Item2);

Task("Native")
    .Description("Builds the C library into artifacts/native, which can be moved anywhere.")
    .Does(() =>
    {
        if (nativeLevels.Count == 0)
            throw new CakeException("--isa must be baseline, avx2 or avx512.");
        CreateDirectory(NativeWork);
        RequireCToolchain();

        var functions = CFunction.ReadAll(SystemFile.ReadAllText(NativeHeader)).Where(f => f.IsForwarded).ToList();
        WriteIfChanged($"{NativeWork}/functions.inc", LoaderList(functions));
        WriteIfChanged($"{NativeWork}/EntryPoints.cs", EntryPoints(functions));

        string version = XmlPeek("Directory.Build.props", "//Version");
        InstallText(NativeHeader, "include/conic.h");
        InstallText("native/packaging/conic.pc", "lib/pkgconfig/conic.pc");
        InstallText("native/packaging/conic-config.cmake", "lib/cmake/conic/conic-config.cmake");
        InstallText("native/packaging/conic-config-version.cmake", "lib/cmake/conic/conic-config-version.cmake");

        // The runtime cannot be unloaded, and calls back into the loader: hence nodelete.
        RunNative(cCompiler, $"-std=c11 -O2 {CWarnings} -shared -fPIC -pthread -DCONIC_VERSION=\\\"{version}\\\" "
            + $"-Inative/include -I{NativeWork} native/loader/loader.c native/loader/processor.c -ldl "
            + $"-Wl,-soname,{SharedObjectName},-z,nodelete,-z,defs,--version-script=native/loader/exports.map "
            + $"-o {NativeFolder}/lib/{SharedObjectName}");
        SystemFile.Delete($"{NativeFolder}/lib/libconic.so");
        SystemFile.CreateSymbolicLink($"{NativeFolder}/lib/libconic.so", SharedObjectName);

        string sources = HashNativeSources();
        foreach (var (level, instructionSet) in nativeLevels)
            BuildLevel(level, instructionSet, sources);

        void InstallText(string source, string destination) => WriteIfChanged(
            $"{NativeFolder}/{destination}", SystemFile.ReadAllText(source).Replace("@VERSION@", version));
    });

Task("NativeTest")
    .Description("Tests the C library under AddressSanitizer, on each level that this processor has.")
    .IsDependentOn("Native")
    .Does(() => RunNative("bash", $"native/tests/run {NativeFolder} {string.Join(' ', nativeLevels.Keys)}"));

void BuildLevel(string level, string instructionSet, string sources)
{
    string folder = MakeAbsolute(Directory($"{NativeWork}/{level}")).FullPath, stamp = $"{folder}/sources.sha256";
    string library = $"{NativeFolder}/lib/libconic-{level}.so";
    if (FileExists(library) && FileExists(stamp) && SystemFile.ReadAllText(stamp) == sources)
        return;

    Information($"Compiling the {level} build.");
    DotNetPublish("native/Conic.Native", new DotNetPublishSettings
    {
        Configuration = "Release",
        Runtime = "linux-x64",
        OutputDirectory = $"{folder}/publish",
        Verbosity = DotNetVerbosity.Quiet,
        MSBuildSettings = new DotNetMSBuildSettings()
            .WithProperty("IlcInstructionSet", instructionSet)
            .WithProperty("ConicBuildFolder", folder)
            .WithProperty("ConicEntryPoints", MakeAbsolute(File($"{NativeWork}/EntryPoints.cs")).FullPath),
    });

    // Moved, because writing over a library would crash the programs that have it loaded.
    SystemFile.Move($"{folder}/publish/Conic.Native.so", library, overwrite: true);
    SystemFile.WriteAllText(stamp, sources);
}

string HashNativeSources()
{
    string[] patterns =
        ["src/**/*.*", "native/Conic.Native/**/*.*", "*.props", "build/native.cake", $"{NativeWork}/*.cs"];
    using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    foreach (string path in patterns.SelectMany(pattern => GetFiles(pattern)).Select(file => file.FullPath).Order())
        hash.AppendData(SystemFile.ReadAllBytes(path));
    return Convert.ToHexString(hash.GetHashAndReset());
}

void RequireCToolchain()
{
    if (!IsRunningOnLinux() || System.Runtime.InteropServices.RuntimeInformation.OSArchitecture.ToString() != "X64")
        throw new CakeException("The C library builds on Linux x64 only.");

    SystemFile.WriteAllText($"{NativeWork}/probe.c", "#include <stdio.h>\nint main(void) { return 0; }\n");
    string probe = $"{cCompiler} {NativeWork}/probe.c -o {NativeWork}/probe";
    string missing = !Succeeds(probe) ? $"a C compiler ({cCompiler} does not work)"
        : !Succeeds("objcopy --version") ? "binutils"
        : !Succeeds($"{probe} -lz") ? "zlib's development files"
        : null;
    if (missing is not null)
    {
        throw new CakeException($"The C library needs {missing}. On Debian or Ubuntu: apt install build-essential "
            + "zlib1g-dev. On Fedora or RHEL: dnf install gcc binutils zlib-devel.");
    }

    bool Succeeds(string command) => StartProcess("/bin/sh", $"-c \"{command} >/dev/null 2>&1\"") == 0;
}

void RunNative(string program, string arguments)
{
    if (StartProcess(program, arguments) != 0)
        throw new CakeException($"This failed: {program} {arguments}");
}

// An untouched file is not compiled again.
void WriteIfChanged(string path, string text)
{
    CreateDirectory(File(path).Path.GetDirectory());
    if (!FileExists(path) || SystemFile.ReadAllText(path) != text)
        SystemFile.WriteAllText(path, text);
}
