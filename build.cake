// dotnet tool restore
// dotnet cake [--target Build|Test|Lint|Bench] [--configuration Release] [--filter '*Product*'] [--rounds 1]

#load "build/native.cake"
#load "build/pack.cake"

const string Solution = "Conic.sln";
var configuration = Argument("configuration", "Release");

Task("Build")
    .Description("Builds every project. Warnings are errors.")
    .Does(() => DotNetBuild(Solution, new DotNetBuildSettings
    {
        Configuration = configuration,
        MSBuildSettings = new DotNetMSBuildSettings { TreatAllWarningsAs = MSBuildTreatAllWarningsAs.Error },
    }));

Task("Test")
    .Description("Runs every test. Those on real data need CONIC_TEST_DATA.")
    .IsDependentOn("Build")
    .Does(() => DotNetTest(Solution, new DotNetTestSettings
    {
        Configuration = configuration,
        NoBuild = true,
        PathType = DotNetTestPathType.Solution,
    }));

Task("Lint")
    .Description("Checks the layout and style of all code, and changes nothing.")
    .Does(() => DotNetFormat(Solution, new DotNetFormatSettings { VerifyNoChanges = true }));

Task("Bench")
    .Description("Runs the benchmarks that match --filter, always optimised. A whole run rewrites docs/performance.md.")
    .Does(() => DotNetRun(
        "benchmarks/Conic.Benchmarks",
        new ProcessArgumentBuilder().Append($"--rounds {Argument("rounds", 1)}")
            .Append("--filter").AppendQuoted(Argument("filter", "*")),
        new DotNetRunSettings { Configuration = "Release", EnvironmentVariables = MklVariables() }));

Task("BenchSearch")
    .Description("Times whole searches of --bank BANK.csv in noise of --asd NOISE.txt against a flat loop on FFTW.")
    .Does(() =>
    {
        var inputs = new ProcessArgumentBuilder().Append("--search")
            .AppendQuoted(Argument<string>("bank")).AppendQuoted(Argument<string>("asd"))
            .Append(Argument("seconds", "2048"));
        DotNetBuild("src/Conic.Cli", new DotNetBuildSettings { Configuration = "Release" });
        DotNetRun("benchmarks/Conic.Benchmarks", inputs, new DotNetRunSettings { Configuration = "Release" });
    });

// Points to the tests' copy of MKL, unless the user has chosen one.
Dictionary<string, string> MklVariables()
{
    var variables = new Dictionary<string, string>();
    if (HasEnvironmentVariable("CONIC_MKL_PATH") || HasEnvironmentVariable("MKLROOT") || !IsRunningOnLinux())
        return variables;

    var settings = new ProcessSettings { Arguments = ".ci/mkl-path", RedirectStandardOutput = true };
    if (StartProcess("bash", settings, out var output) == 0)
        variables["CONIC_MKL_PATH"] = output.Last();
    return variables;
}

RunTarget(Argument("target", "Test"));
