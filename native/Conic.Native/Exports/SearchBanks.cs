using Conic.Search;

namespace Conic.Native;

internal static partial class Exports
{
    public static SearchBank SearchBankCompress(
        Text columns, Pointer<double> templates, Integer count, Handle<NoiseCurve> noise, Handle<Options> options) =>
        SearchBank.Compress(
            TemplateTable.Read(columns, templates, count.Within(1, ConicBank.MaxTemplateCount)), noise.Target,
            Options.Of(options).Compression);

    public static SearchBank SearchBankFromWaveforms(
        Pointer<double> samples, Integer templateCount, Integer length, Integer waveformRate, Handle<NoiseCurve> noise,
        Handle<Options> options)
    {
        int each = length.Within(1), count = templateCount.Within(1, int.MaxValue / each);
        return SearchBank.FromWaveforms(
            samples.Span(count * each), each, waveformRate.Within(1), noise.Target, Options.Of(options).Compression);
    }

    public static SearchBank SearchBankLoad(Text path) => SearchBank.Load(path.Value);

    public static void SearchBankSave(Handle<SearchBank> bank, Text path) => bank.Target.Save(path.Value);

    public static void SearchBankExpectedSpeedUp(Handle<SearchBank> bank, Pointer<double> speedUp) =>
        speedUp.Value = bank.Target.ExpectedSpeedUp;

    public static void SearchBankTemplateCount(Handle<SearchBank> bank, Pointer<long> count) =>
        count.Value = bank.Target.TemplateCount;

    public static void SearchBankGroupCount(Handle<SearchBank> bank, Pointer<long> count) =>
        count.Value = bank.Target.GroupCount;

    public static void SearchBankTemplates(Handle<SearchBank> bank, Text columns, Pointer<double> templates) =>
        TemplateTable.Write(bank.Target.Templates, columns, templates);

    public static Options SearchBankOptions(Handle<SearchBank> bank) => Options.From(bank.Target.Options);

    public static PushedSearch SearchBankSearch(
        Handle<SearchBank> bank, Pointer<double> strain, Integer count, Integer sampleRate, Handle<NoiseCurve> noise,
        double startTime, Handle<Options> options)
    {
        strain.RequireRows(count.AtLeast(0), length: 1, stride: 1);
        using var source = new BorrowedStrain(strain, count.AtLeast(0), sampleRate.Within(1), startTime);
        SearchOptions chosen = Options.Of(options).Search;
        chosen = chosen with { StrainDuration = chosen.StrainDuration ?? source.Duration };

        var search = new StrainSearch(bank.Target, noise.Target, source.SampleRate, startTime, chosen);
        try
        {
            return new PushedSearch(bank.Target, search, found: search.Run(source));
        }
        catch
        {
            search.Dispose();
            throw;
        }
    }
}
