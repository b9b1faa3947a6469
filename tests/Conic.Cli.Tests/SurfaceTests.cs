using System.CommandLine;
using System.Reflection;
using System.Text.RegularExpressions;
using Conic.Search;

namespace Conic.Cli.Tests;

/// <summary>Scripts rely on the commands, flags and columns, so they are recorded, and match the library's.</summary>
public sealed class SurfaceTests(SampleFiles files) : IClassFixture<SampleFiles>
{
    private const string Record = "CommandLine.Shipped.txt";

    private static readonly string[] Tables =
    [
        "place --mass 20:21 --asd asd.txt",
        "place --mass 20:21 --asd asd.txt --approximant IMRPhenomD",
        "detect rows.conic rows.npy",
        "detect rows.conic rows.npy --signal-dimensions 2",
        "search strain.txt --bank search.conic",
        "merge only.shard",
        "coincide first.csv second.csv",
    ];

    // The study paper takes too long to run here.
    private static readonly string[] Studies =
    [
        "study orthogonal --scheme base:2 --templates 8 --trials 100",
        "study sinusoid --templates 8 --snr 3 --trials 100",
        "study subspace --templates 8 --snr 3 --trials 100",
        "study taylor-t2 --snr 6 --trials 100",
        "study compare rows.npy --trials 100",
        "study search --bank bank.csv --signals 10 --seconds 16 --recovery 0.9",
    ];

    [Fact]
    public void TheSurfaceIsAsRecorded()
    {
        using var text = new StreamReader(Assembly.GetExecutingAssembly().GetManifestResourceStream(Record));
        string[] recorded = [.. text.ReadToEnd().Split('\r', '\n').Where(line => line is not ("" or ['#', ..]))];
        string[] actual =
        [
            .. CommandTree.Leaves.SelectMany(leaf => Declared(leaf.Name, leaf.Command)),
            .. Tables.SelectMany(line => Columns(line, files.Run(line).AssertSucceeded().Output)),
            .. Studies.SelectMany(line => Columns(line, Results(line))),
        ];

        string[] changes =
        [
            .. recorded.Except(actual).Select(line => $"Removed or changed, which breaks scripts: {line}"),
            .. actual.Except(recorded).Select(line => $"New, so add it to src/Conic.Cli/{Record}: {line}"),
        ];
        Assert.True(changes is [], string.Join('\n', changes));
    }

    [Theory]
    [InlineData("search", typeof(CompressionOptions))]
    [InlineData("compress", typeof(CompressionOptions))]
    [InlineData("search", typeof(SearchOptions), nameof(SearchOptions.StrainDuration))]
    [InlineData("search", typeof(Formats.StrainFileOptions))]
    [InlineData("compress", typeof(BankOptions))]
    [InlineData("evaluate", typeof(EvaluatorOptions))]
    [InlineData("detect", typeof(DetectorOptions))]
    public void EveryOptionOfTheLibraryHasAFlagOfItsName(string command, Type options, params string[] setByFiles) =>
        Assert.Empty(options.GetProperties().Select(property => property.Name).Except(setByFiles)
            .Select(name => "-" + Regex.Replace(name, "[A-Z]", "-$0").ToLowerInvariant())
            .Except(CommandTree.Leaves.Single(leaf => leaf.Name == command).Command.Options.Select(flag => flag.Name)));

    private static IEnumerable<string> Declared(string name, Command command)
    {
        yield return string.Join(' ', command.Arguments.Select(Describe).Prepend(name));
        foreach (Option flag in command.Options)
        {
            string value = flag.ValueType == typeof(bool) ? "" : $" {CommandTree.TypeOf(flag)}{Many(flag.Arity)}";
            yield return $"{name} {string.Join('|', flag.Aliases.Prepend(flag.Name))}{value}"
                + (flag.Required ? " (required)" : "");
        }

        static string Describe(Argument argument) =>
            argument.Arity.MinimumNumberOfValues == 0 ? $"[{argument.Name}]" : argument.Name + Many(argument.Arity);

        static string Many(ArgumentArity arity) => arity.MaximumNumberOfValues > 1 ? "..." : "";
    }

    private static IEnumerable<string> Columns(string line, string table)
    {
        string name = Regex.Match(line, @"^(study )?\S+").Value;
        return table.Split('\n')[0].Split(',').Select((column, index) => $"{name} column {index + 1} {column}");
    }

    private string Results(string study)
    {
        files.Run($"{study} -o study.d").AssertSucceeded();
        return File.ReadAllText(files.PathOf("study.d/results.csv"));
    }
}
