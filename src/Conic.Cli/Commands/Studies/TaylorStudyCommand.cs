using System.CommandLine;
using Conic.Formats.Npy;
using Conic.Studies;
using Conic.Studies.Compare;
using Conic.Studies.TaylorT2;

namespace Conic.Cli;

/// <summary><c>conic study taylor-t2</c>: the paper's Sec. IV.</summary>
internal sealed class TaylorStudyCommand : RateStudy
{
    private const string BankName = "bank.npy";

    private readonly Option<double[]> _snrs =
        Flag.Of("--snr", "SNR", "One or more true SNRs.", TaylorStudy.DefaultSnrs);

    private readonly Option<bool> _full = new("--full")
    {
        Description = "Use templates of the whole year (2 GiB), not of its last eighth (256 MiB).",
    };

    private readonly Option<bool> _saveBank = new("--save-bank")
    {
        Description = $"Also write the whitened templates to {BankName} in the folder, one to a row.",
    };

    public TaylorStudyCommand(Terminal terminal)
        : base(terminal, "taylor-t2", "Search the paper's 128 × 128 bank of inspirals in eLISA's noise.",
            defaultTrials: 100_000, "conic study taylor-t2 -o taylor", "conic study taylor-t2 --full --snr 6 -o taylor")
    {
        _snrs.AllowMultipleArgumentsPerToken = true;
        Declare(_snrs, _full, _saveBank);
    }

    protected override int MostTrials => Tournament.MostTrials;

    protected override Func<Trials, Report> Prepare(ParseResult arguments, double falseAlarmRate)
    {
        double[] snrs = [.. arguments.GetRequiredValue(_snrs).Select(CheckedSnr).Distinct()];
        var study = new TaylorStudy(snrs, falseAlarmRate);
        return trials =>
        {
            var bank = new TaylorBank(arguments.GetValue(_full), trials.Threads);
            if (arguments.GetValue(_saveBank))
                Save(bank.Templates, Path.Combine(Folder(arguments), BankName));

            var report = new Report("The Taylor-T2 bank");
            study.AddTo(report, bank, trials);
            return report;
        };
    }

    private static void Save(Vectors templates, string path)
    {
        using var file = AtomicFile.Create(path);
        new NpyWriter(file.Stream, templates.Count, templates.Length).Write(templates.Values);
        file.Commit();
    }
}
