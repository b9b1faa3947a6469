using Conic.Formats;
using Conic.Search;
using PureHDF;

namespace Conic.Benchmarks;

/// <summary>Whole <c>conic search</c> processes against each other and against the <see cref="FlatLoop"/>.</summary>
internal sealed class SearchComparison(string conic, string bank, string asd, string folder)
{
    private const int SampleRate = 4096, Seed = 2016, Repeats = 7;

    private static readonly (string Threshold, double Baseline, double Flat, double Coarse)[] Targets =
        [("5.5", 25, 8, 1.5), ("8", 100, 25, 1.5)];

    // The loop's speed swings by a third from one second to the next, so it is timed after every process, and its
    // fastest time counts.
    private double _baseline;

    private string Strain => Path.Combine(folder, "strain.hdf5");

    /// <summary>Prints the table as Markdown. The arguments are BANK.csv NOISE.txt [SECONDS [CONIC]].</summary>
    public static int Run(string[] arguments)
    {
        int seconds = 2048;
        if (arguments.Length is < 2 or > 4 || (arguments.Length > 2 && !int.TryParse(arguments[2], out seconds)))
        {
            Console.Error.WriteLine("Usage: --search BANK.csv ASD.txt [SECONDS [CONIC]]");
            return 2;
        }

        string conic = arguments.ElementAtOrDefault(3)
            ?? Path.GetFullPath("../../Conic.Cli/release/Conic.Cli", AppContext.BaseDirectory);
        DirectoryInfo folder = Directory.CreateTempSubdirectory("conic-");
        try
        {
            new SearchComparison(conic, arguments[0], arguments[1], folder.FullName).Print(seconds);
            return 0;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Against(double value, double target, string unit, bool most = false) =>
        $"{value:0.0#} {unit} ({target}{((most ? value < target : value >= target) ? "" : ", **missed**")})";

    private static ProcessCost Median(List<ProcessCost> costs) =>
        costs.OrderBy(cost => cost.Seconds).ElementAt(costs.Count / 2);

    private void Print(int seconds)
    {
        int templates = BankFile.Read(bank).Length;
        WriteStrain(seconds);
        Column[] columns = [.. Targets.Select(target => Measure(target.Threshold))];
        double work = templates * (seconds - 2.0 * Whitener.Padding);

        Console.WriteLine($"\n{templates} templates and {seconds} s of Gaussian noise. Targets are in brackets.\n");
        Line("", (_, i) => $"Threshold {Targets[i].Threshold}");
        Line("---", (_, _) => "---");
        Line("Over the baseline", (c, i) => Against(work / c.Conic.Seconds / _baseline, Targets[i].Baseline, "×"));
        Line("Over the flat method", (c, i) => Against(c.Flat.Seconds / c.Conic.Seconds, Targets[i].Flat, "×"));
        Line("Over a coarsened bank", (c, i) => Against(c.Coarse.Seconds / c.Conic.Seconds, Targets[i].Coarse, "×"));
        Line("Two threads over one", (c, _) => Against(c.Conic.Seconds / c.TwoThreads.Seconds, 1.8, "×"));
        Line("Peak memory", (c, _) => Against(c.Conic.PeakMebibytes, 1024, "MiB", most: true));
        Line("Compressing, on one core", (c, _) => Against(c.Compression.Seconds, 180, "s", most: true));
        Line("Baseline, template-seconds per second", (_, _) => $"{_baseline:N0}");
        Line("`conic`", (c, _) => Speed(c.Conic));
        Line("`coarse`", (c, _) => Speed(c.Coarse));
        Line("`flat`", (c, _) => Speed(c.Flat));

        string Speed(ProcessCost cost) => $"{work / cost.Seconds:N0} in {cost.Seconds:F2} s";

        void Line(string name, Func<Column, int, string> cell) =>
            Console.WriteLine($"| {name} | {string.Join(" | ", columns.Select(cell))} |");
    }

    private Column Measure(string threshold)
    {
        Console.Error.WriteLine($"Threshold {threshold}");
        Compress("flat");
        Compress("coarse");
        ProcessCost compression = Compress("conic"), flat = Search("flat", threads: 1);

        // The searches take turns, so that a slow spell of the machine falls on all of them.
        List<ProcessCost> oneThread = [], twoThreads = [], coarse = [];
        for (int turn = 0; turn < Repeats; turn++)
        {
            oneThread.Add(Search("conic", threads: 1));
            twoThreads.Add(Search("conic", threads: 2));
            coarse.Add(Search("coarse", threads: 1));
        }

        return new(Median(oneThread), Median(twoThreads), Median(coarse), flat, compression);

        string Compressed(string method) => Path.Combine(folder, $"{method}.conic");

        ProcessCost Compress(string method) =>
            Conic(1, "compress", bank, "--approximant", "TaylorF2", "--method", method, "-o", Compressed(method));

        ProcessCost Search(string method, int threads) =>
            Conic(threads, "search", Strain, "--bank", Compressed(method), "-o", Path.Combine(folder, "triggers.csv"));

        ProcessCost Conic(int threads, params string[] command)
        {
            ProcessCost cost = ProcessCost.Of(
                threads, [conic, .. command, "--asd", asd, "--snr-threshold", threshold, "--threads", $"{threads}"]);
            _baseline = Math.Max(_baseline, FlatLoop.Speed());
            return cost;
        }
    }

    /// <summary>Gaussian noise in GWOSC's layout, not compressed.</summary>
    private void WriteStrain(int seconds)
    {
        using var noise = new GaussianNoise(NoiseCurveFile.ReadAsd(asd), SampleRate, seconds, Seed);
        var samples = new double[noise.Length];
        noise.Read(0, samples);
        var dataset = new H5Dataset(samples) { Attributes = { ["Xstart"] = 1e9, ["Xspacing"] = 1.0 / SampleRate } };
        new H5File
        {
            ["meta"] = new H5Group { ["Detector"] = "H1" },
            ["strain"] = new H5Group { ["Strain"] = dataset },
        }.Write(Strain);
    }

    private sealed record Column(
        ProcessCost Conic, ProcessCost TwoThreads, ProcessCost Coarse, ProcessCost Flat, ProcessCost Compression);
}
