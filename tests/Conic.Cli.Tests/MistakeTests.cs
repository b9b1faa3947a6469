using System.CommandLine;

namespace Conic.Cli.Tests;

/// <summary>The mistakes of a new user. Each must get one line that says what to do, and change no file.</summary>
public sealed class MistakeTests(SampleFiles files) : IClassFixture<SampleFiles>
{
    private const string Search = "search strain.txt --bank bank.csv";

    /// <summary>A good line for each way to use each command, with every word that it needs and no other.</summary>
    private static readonly string[] GoodLines =
    [
        "demo",
        "info strain.txt",
        "plan --templates 8 --snr 10",
        "place --mass 10:11 --asd asd.txt",
        "compress rows.npy --scheme partition:2 -o out.conic",
        "compress bank.csv --asd asd.txt -o out.conic",
        "evaluate rows.conic rows.npy",
        "detect rows.conic rows.npy",
        Search,
        "submit strain.txt --bank bank.csv --shards 2 -o out.d/run --dry-run",
        "merge only.shard",
        "coincide first.csv second.csv",
        "study orthogonal --scheme base:2 -o out.d/run",
        "study sinusoid -o out.d/run",
        "study subspace -o out.d/run",
        "study taylor-t2 -o out.d/run",
        "study compare rows.npy -o out.d/run",
        "study search --bank bank.csv -o out.d/run",
        "study paper -o out.d/run",
    ];

    private static readonly Dictionary<string, FileKind> Kinds = new()
    {
        ["rows.npy"] = FileKind.Array,
        ["rows.conic"] = FileKind.ConicBank,
        ["strain.txt"] = FileKind.Strain,
        ["asd.txt"] = FileKind.NoiseCurve,
        ["bank.csv"] = FileKind.TemplateBank,
        ["search.conic"] = FileKind.SearchBank,
        ["first.csv"] = FileKind.Triggers,
        ["triggers.hdf"] = FileKind.Hdf5Triggers,
        ["only.shard"] = FileKind.Shard,
    };

    private static readonly string[] BadNumbers = ["many", "5,5", "NaN", "0", "-1", "2000000000", "1e999"];

    /// <summary>Those of the numbers above that a flag may have.</summary>
    private static readonly Dictionary<string, string[]> Allowed = new()
    {
        ["--seed"] = ["0", "-1", "2000000000"],
        ["--start-time"] = ["0", "-1", "2000000000"],
        ["--gate-threshold"] = ["2000000000", "1e999"],
        ["--snr"] = ["2000000000"],
        ["--timing-margin"] = ["0"],
        ["--cluster-window"] = ["0"],
    };

    public static TheoryData<string> Lines => [.. GoodLines];

    [Fact]
    public void EveryCommandHasAGoodLine() => Assert.Equal(
        CommandTree.Leaves.Select(leaf => leaf.Name), GoodLines.Select(line => CommandOf(line).Name).Distinct());

    [Theory, MemberData(nameof(Lines))]
    public void WhatIsMissingIsNamed(string line)
    {
        (string name, Command command) = CommandOf(line);
        string[] words = line[name.Length..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (name is "demo" or "info")
            return;

        Refuse(name, "is missing. Give ", $"conic {name} --help");
        foreach (var (at, flag) in words.Index().Where(word => word.Item is ['-', ..] and not "--dry-run"))
        {
            Refuse(line.Replace($" {flag} {words[at + 1]}", ""), flag);
            Refuse($"{line.Replace($" {flag} {words[at + 1]}", "")} {flag}", "needs a value");
            Refuse($"{line} {flag} {words[at + 1]}", "give it once");
        }

        if (command.Arguments is [.., var last])
            Refuse(line.Replace($" {words[command.Arguments.Count - 1]}", ""), $"{last.Name} is missing");
    }

    [Theory, MemberData(nameof(Lines))]
    public void AMisspeltOptionIsPutRight(string line)
    {
        Refuse($"{line} --quickly", "'--quickly' is not an option", "--help");
        foreach (Option flag in CommandOf(line).Command.Options)
            Refuse($"{line} {flag.Name}z 1", $"did you mean {flag.Name}?");
    }

    [Theory, MemberData(nameof(Lines))]
    public void AWrongValueIsNamed(string line)
    {
        foreach (Option flag in CommandOf(line).Command.Options)
        {
            if (flag.HelpName?.Contains('|') is true)
                Refuse($"{line} {flag.Name} 1", flag.Name, "one of");
            if (CommandTree.TypeOf(flag) is not ("integer" or "number"))
                continue;

            // The library's messages have a flag's words, but not its hyphens.
            string start = Without(line, flag.Name), word = flag.Name.Split('-')[^1];
            foreach (string value in BadNumbers.Except(Allowed.GetValueOrDefault(flag.Name, [])))
                Assert.Contains(word, Refuse($"{start} {flag.Name} {value}"), StringComparison.OrdinalIgnoreCase);
        }
    }

    [Theory, MemberData(nameof(Lines))]
    public void AWrongFileIsToldFromWhatIsWanted(string line)
    {
        foreach ((Func<string, string> with, string name, InputRole role) in InputsOf(line))
        {
            Refuse(with("absent.txt"), "absent.txt: no such file", name);
            Refuse(with("folder.d"), "folder.d: this is a folder", $"{name} takes");
            Refuse(with("empty.txt"), "empty.txt: ", $"{name} takes");
            Refuse(with("notes.txt"), "notes.txt: ", $"{name} takes");

            // Triggers name their templates' parameters, so they can be searched again.
            foreach ((string file, FileKind kind) in Kinds.Where(sample => !role.Kinds.Contains(sample.Value)))
            {
                if (kind != FileKind.Triggers || !role.Kinds.Contains(FileKind.TemplateBank))
                    Refuse(with(file), $"{file}: this is {kind.Phrase()}, but ", " takes ");
            }
        }
    }

    [Theory, MemberData(nameof(Lines))]
    public void ABadOutputIsRefused(string line)
    {
        if (CommandOf(line).Command.Options.SingleOrDefault(flag => flag.Name == "--output") is not { } output)
            return;

        string start = Without(line, "-o");
        bool isFile = output.HelpName == "FILE";
        Refuse($"{start} -o ", "empty");
        Refuse($"{start} -o notes.txt/out", "notes.txt");
        foreach (string input in line.Split(' ').Intersect(Kinds.Keys))
            Refuse($"{start} -o {input}", input, isFile ? "also an input" : "name a folder");
        if (isFile)
        {
            Refuse($"{start} -o absent.d/out", "does not exist", "Make the folder");
            Refuse($"{start} -o folder.d", "folder.d", "name of a file");
        }
    }

    [Theory]
    [InlineData("serach", 2, "did you mean search?")]
    [InlineData("squash", 2, "'squash' is not a command of conic. See 'conic --help'")]
    [InlineData("study", 2, "name a study: orthogonal,")]
    [InlineData("study taylor", 2, "did you mean taylor-t2?")]
    [InlineData("study paper --trials 1e5 -o out.d", 2, "plain digits")]
    [InlineData("study orthogonal --scheme base:2 --snr 2000000000 -o out.d", 2, "at most 1000")]
    [InlineData("demo now", 2, "one argument too many")]
    [InlineData("plan 256 10", 2, "'256' needs the name of an option")]
    [InlineData("info --channel X", 2, "name its file")]
    [InlineData("evaluate rows.npy rows.conic", 1, "Swap it with rows.conic")]
    [InlineData("detect rows.npy rows.conic", 1, "Swap it with rows.conic")]
    [InlineData("evaluate search.conic rows.npy", 1, "Give it to 'conic search' with --bank")]
    [InlineData("evaluate rows.conic rows.npy --asd asd.txt --sample-rate -1", 2, "above 0")]
    [InlineData("detect rows.conic rows.npy --statistic optimal --amplitude NaN", 2, "from 0.01 to 1000")]
    [InlineData("detect rows.conic rows.npy --identification fixed-level", 2, "follow-up level")]
    [InlineData("search bank.csv --bank strain.txt", 1, "Swap it with strain.txt")]
    [InlineData("search strain.txt bank.csv", 2, "--bank FILE is missing")]
    [InlineData("search strain.txt --bank asd.txt --asd bank.csv", 1, "Swap it with bank.csv")]
    [InlineData("search strain.txt --bank rows.conic", 1, "Give it to 'conic evaluate'")]
    [InlineData("search strain.txt --bank rows.npy", 1, "--waveform-rate")]
    [InlineData("search rows.npy --bank bank.csv", 1, "one row of samples")]
    [InlineData($"{Search} --low_frequency 20", 2, "did you mean --low-frequency?")]
    [InlineData($"{Search} --low-frequency 500 --high-frequency 30", 2, "low frequency is 500")]
    [InlineData($"{Search} --psd asd.txt", 1, "Give it with --asd")]
    [InlineData($"{Search} --shard 4/1", 2, "K from 1 to N")]
    [InlineData($"{Search} --report bank.csv", 2, "also an input")]
    [InlineData($"{Search} -o out.csv --report absent.d/page", 1, "Make the folder")]
    [InlineData("place --mass 8:2 --asd asd.txt", 2, "write 2:8")]
    [InlineData("place --mass 10:11 --spin 0.5:-0.5 --asd asd.txt", 2, "write -0.5:0.5")]
    [InlineData("compress bank.csv --scheme partition:2 -o out.conic", 2, "leave out --scheme")]
    [InlineData("compress rows.npy --scheme partition:2 --grid x -o out.conic", 2, "--grid")]
    [InlineData("compress rows.npy --scheme design:absent -o out.conic", 1, "absent")]
    [InlineData("coincide first.csv first.csv", 1, "two detectors")]
    [InlineData("coincide first.csv triggers.hdf", 1, "-o NAME.csv")]
    [InlineData("merge only.shard only.shard", 1, "repeated")]
    public void TheAdviceFitsTheMistake(string line, int status, string advice)
    {
        Refuse(line, advice);
        Assert.Equal(status, files.Run(line).Status);
    }

    [Theory]
    [InlineData("strain/H-H1_LOSC_4_V2-1135136334-32.hdf5", "strain")]
    [InlineData("strain/H-H1_GWOSC_4KHZ_R1-1126259447-32.gwf", "strain")]
    [InlineData("strain/H-H1_GWOSC_4KHZ_R1-1126259447-32.txt.gz", "strain")]
    [InlineData("banks/SMALLER_BANK_FOR_GW150914.hdf", "template bank")]
    [InlineData("banks/H1L1-SBANK_FOR_GW150914ER10.xml.gz", "template bank")]
    [InlineData("waveforms/GW150914_4_template.hdf5", "waveform")]
    [InlineData("psd/ZERO_DET_high_P.txt", "noise curve")]
    public void ARealFileIsKnownInTheWrongPlace(string name, string kind)
    {
        string path = TestData.File(name);
        string[] line = kind == "strain"
            ? ["search", files.PathOf("strain.txt"), "--bank", path]
            : ["search", path, "--bank", files.PathOf("bank.csv")];
        CommandRun.Of(line).AssertFailed($"{kind}, but ");
        Assert.Matches($"^kind: +{kind}\n", CommandRun.Of("info", path).AssertSucceeded().Output);
    }

    [Fact]
    public void InfoNamesEachKindAsTheAdviceDoes() => Assert.All(Kinds, sample =>
        Assert.Matches($"^kind: +{sample.Value.Noun()}\n", files.Run($"info {sample.Key}").AssertSucceeded().Output));

    private static (string Name, Command Command) CommandOf(string line) =>
        CommandTree.Leaves.Single(leaf => $"{line} ".StartsWith($"{leaf.Name} ", StringComparison.Ordinal));

    private static string Without(string line, string flag)
    {
        string[] words = line.Split(' ');
        return Array.IndexOf(words, flag) is >= 0 and var at
            ? string.Join(' ', [.. words[..at], .. words[(at + 2)..]])
            : line;
    }

    /// <summary>Each place for a file to read, and how to put another file there.</summary>
    private static IEnumerable<(Func<string, string> With, string Name, InputRole Role)> InputsOf(string line)
    {
        (string name, Command command) = CommandOf(line);
        string[] words = line.Split(' ');
        foreach ((int index, Argument argument) in command.Arguments.Index())
        {
            int at = name.Split(' ').Length + index;
            yield return (
                file => string.Join(' ', [.. words[..at], file, .. words[(at + 1)..]]), argument.Name,
                ((IInputSymbol)argument).Role);
        }

        foreach (Option flag in command.Options.Where(flag => flag is IInputSymbol))
        {
            string start = Without(line, flag.Name == "--psd" ? "--asd" : flag.Name);
            yield return (file => $"{start} {flag.Name} {file}", flag.Name, ((IInputSymbol)flag).Role);
        }
    }

    private string Refuse(string line, params string[] phrases)
    {
        string[] before = files.Listing;
        CommandRun run = files.Run(line);
        bool isClear = run.Status is 1 or 2 && run.Error.Count('\n') == 1 && phrases.All(run.Error.Contains)
            && !run.Error.Contains("internal error") && !run.Error.Contains("System.");
        Assert.True(isClear, $"'conic {line}' exits {run.Status}, with {run.Error}Wanted: {string.Join('|', phrases)}");
        Assert.True(before.SequenceEqual(files.Listing), $"'conic {line}' changed some files.");
        return run.Error;
    }
}
