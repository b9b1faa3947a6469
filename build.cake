// dotnet tool restore
// dotnet cake [--target Build|Test|Lint|Bench] [--configuration Release] [--filter '*Evaluate*']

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
    .Description("Runs the benchmarks whose names match --filter, always optimised.")
    .Does(() => DotNetRun(
        "benchmarks/Conic.Benchmarks",
        new ProcessArgumentBuilder().Append("--filter").AppendQuoted(Argument("filter", "*")),
        new DotNetRunSettings { Configuration = "Release" }));

RunTarget(Argument("target", "Test"));
