using Conic.Search;

namespace Conic.Native;

internal static partial class Exports
{
    // In the order of the CONIC_APPROXIMANT codes.
    private static readonly Approximant[] CodedApproximants = Enum.GetValues<Approximant>();

    private static readonly Names<Func<Template, double>> Parameters = new(
        "parameter",
        ("mass1", template => template.Mass1),
        ("mass2", template => template.Mass2),
        ("spin1z", template => template.Spin1z),
        ("spin2z", template => template.Spin2z),
        ("f_lower", template => template.FLower));

    public static SearchBank SearchBankCompress(
        Pointer<double> mass1, Pointer<double> mass2, Pointer<double> spin1z, Pointer<double> spin2z,
        Integer templateCount, Handle<NoiseCurve> noise, Handle<Options> options) =>
        SearchBankCompressDetailed(mass1, mass2, spin1z, spin2z, default, default, templateCount, noise, options);

    public static SearchBank SearchBankCompressDetailed(
        Pointer<double> mass1, Pointer<double> mass2, Pointer<double> spin1z, Pointer<double> spin2z,
        Pointer<double> lowFrequencies, Pointer<long> approximants, Integer templateCount, Handle<NoiseCurve> noise,
        Handle<Options> options)
    {
        int count = templateCount.Within(1, ConicBank.MaxTemplateCount);
        Span<double> first = mass1.Span(count), second = mass2.Span(count);
        var templates = new Template[count];
        for (int id = 0; id < count; id++)
        {
            templates[id] = new Template(first[id], second[id], spin1z.GetOrZero(id), spin2z.GetOrZero(id))
            {
                FLower = lowFrequencies.GetOrZero(id),
                Approximant = Decode(approximants.GetOrZero(id), id),
            };
        }

        return SearchBank.Compress(templates, noise.Target, Options.Of(options).Compression);

        static Approximant Decode(long code, int id) => code >= 0 && code < CodedApproximants.Length
            ? CodedApproximants[code]
            : throw new ArgumentException($"Template {id}: there is no approximant with the code {code}.");
    }

    public static SearchBank SearchBankFromWaveforms(
        Pointer<double> waveforms, Integer templateCount, Integer length, Integer sampleRate, Handle<NoiseCurve> noise,
        Handle<Options> options)
    {
        int samples = length.Within(1), count = templateCount.Within(1, int.MaxValue / samples);
        return SearchBank.FromWaveforms(
            waveforms.Span(count * samples), samples, sampleRate.Within(1), noise.Target,
            Options.Of(options).Compression);
    }

    public static SearchBank SearchBankLoad(Text path) => SearchBank.Load(path.Value);

    public static void SearchBankSave(Handle<SearchBank> bank, Text path) => bank.Target.Save(path.Value);

    public static void SearchBankExpectedSpeedUp(Handle<SearchBank> bank, Pointer<double> speedUp) =>
        speedUp.Value = bank.Target.ExpectedSpeedUp;

    public static void SearchBankTemplateCount(Handle<SearchBank> bank, Pointer<long> count) =>
        count.Value = bank.Target.Templates.Count;

    public static void SearchBankGroupCount(Handle<SearchBank> bank, Pointer<long> count) =>
        count.Value = bank.Target.GroupCount;

    public static void SearchBankParameter(Handle<SearchBank> bank, Text name, Pointer<double> values)
    {
        IReadOnlyList<Template> templates = bank.Target.Templates;
        Func<Template, double> parameter = Parameters[name.Bytes];
        Span<double> column = values.Span(templates.Count);
        for (int id = 0; id < column.Length; id++)
            column[id] = parameter(templates[id]);
    }

    public static void SearchBankApproximants(Handle<SearchBank> bank, Pointer<long> approximants)
    {
        IReadOnlyList<Template> templates = bank.Target.Templates;
        Span<long> codes = approximants.Span(templates.Count);
        for (int id = 0; id < codes.Length; id++)
            codes[id] = Array.IndexOf(CodedApproximants, templates[id].Approximant);
    }
}
