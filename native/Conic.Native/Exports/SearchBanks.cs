using Conic.Search;

namespace Conic.Native;

internal static partial class Exports
{
    private static readonly Names<Func<Template, double>> Parameters = new(
        "parameter",
        ("mass1", template => template.Mass1),
        ("mass2", template => template.Mass2),
        ("spin1z", template => template.Spin1z),
        ("spin2z", template => template.Spin2z));

    public static SearchBank SearchBankCompress(
        Pointer<double> mass1, Pointer<double> mass2, Pointer<double> spin1z, Pointer<double> spin2z,
        Integer templateCount, Handle<NoiseCurve> noise, Handle<Options> options)
    {
        int count = templateCount.Within(1, ConicBank.MaxTemplateCount);
        Span<double> first = mass1.Span(count), second = mass2.Span(count);
        var templates = new Template[count];
        for (int id = 0; id < count; id++)
            templates[id] = new Template(first[id], second[id], Spin(spin1z, id), Spin(spin2z, id));
        return SearchBank.Compress(templates, noise.Target, Options.Of(options).Compression);

        static double Spin(Pointer<double> spins, int id) => spins.IsNull ? 0 : spins.Slice(id, 1)[0];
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
}
