using System.Numerics;

namespace Conic.Native;

internal static partial class Exports
{
    public static SharedBank BankCreate(Handle<Scheme> scheme, Pointer<float> templates, Integer length) =>
        Build(scheme.Target, templates, length, stride: length, options: default);

    public static SharedBank BankCreateStrided(
        Handle<Scheme> scheme, Pointer<float> templates, Integer length, Integer stride, Handle<Options> options) =>
        Build(scheme.Target, templates, length, stride, options);

    public static SharedBank BankCreateDouble(
        Handle<Scheme> scheme, Pointer<double> templates, Integer length, Integer stride, Handle<Options> options) =>
        Build(scheme.Target, templates, length, stride, options);

    public static unsafe void BankBuildFile(
        Text path, Handle<Scheme> scheme, nint templates, nint context, Integer length, Handle<Options> options)
    {
        if (templates == 0)
            throw Handle.Null(nameof(templates));
        ConicBank.BuildFile(
            path.Value, Supply, length.Within(1, ConicBank.MaxLength), scheme.Target, Options.Of(options).Bank);

        void Supply(int index, Span<double> samples)
        {
            var supply = (delegate* unmanaged<nint, long, double*, long, int>)templates;
            fixed (double* start = samples)
            {
                if (supply(context, index, start, samples.Length) is not 0 and var answer)
                    throw new OperationCanceledException($"The source returned {answer} for template {index}.");
            }
        }
    }

    public static SharedBank BankLoad(Text path) => new(ConicBank.Load(path.Value));

    public static void BankSave(Handle<SharedBank> bank, Text path) => bank.Target.Bank.Save(path.Value);

    public static void BankLength(Handle<SharedBank> bank, Pointer<long> length) =>
        length.Value = bank.Target.Bank.Length;

    public static void BankRank(Handle<SharedBank> bank, Pointer<long> rank) => rank.Value = bank.Target.Bank.Rank;

    public static void BankTemplateCount(Handle<SharedBank> bank, Pointer<long> count) =>
        count.Value = bank.Target.Bank.TemplateCount;

    public static void BankGroupCount(Handle<SharedBank> bank, Pointer<long> count) =>
        count.Value = bank.Target.Bank.GroupCount;

    public static void BankStorage(Handle<SharedBank> bank, Integer capacity, Pointer<byte> storage) =>
        Text.Copy(Choices.Storage.NameOf(bank.Target.Bank.Storage), capacity, storage);

    public static Scheme BankScheme(Handle<SharedBank> bank) => bank.Target.Bank.Scheme;

    public static void BankConicNorms(Handle<SharedBank> bank, Pointer<double> norms) =>
        bank.Target.Bank.ConicNorms.CopyTo(norms.Span(bank.Target.Bank.GroupCount));

    public static void BankEvaluate(
        Handle<SharedBank> bank, Pointer<float> segments, Integer count, Pointer<float> statistics)
    {
        ConicBank target = bank.Target.Bank;
        Evaluate(target, evaluator: null, segments, count, new Integer(target.Length, "length"), statistics);
    }

    public static void BankEvaluateStrided(
        Handle<SharedBank> bank, Pointer<float> segments, Integer count, Integer stride, Pointer<float> statistics) =>
        Evaluate(bank.Target.Bank, evaluator: null, segments, count, stride, statistics);

    public static void BankEvaluateDouble(
        Handle<SharedBank> bank, Pointer<double> segments, Integer count, Integer stride, Pointer<float> statistics) =>
        Evaluate(bank.Target.Bank, evaluator: null, segments, count, stride, statistics);

    private static SharedBank Build<T>(
        Scheme scheme, Pointer<T> templates, Integer length, Integer stride, Handle<Options> options)
        where T : unmanaged, INumberBase<T>
    {
        int samples = length.Within(1, ConicBank.MaxLength);
        TemplateSource source = SourceOf(templates, scheme.TemplateCount, samples, stride);
        return new SharedBank(ConicBank.Build(source, samples, scheme, Options.Of(options).Bank));
    }

    private static void Evaluate<T>(
        ConicBank bank, Evaluator? evaluator, Pointer<T> segments, Integer count, Integer stride,
        Pointer<float> statistics)
        where T : unmanaged, INumberBase<T>
    {
        var rows = new Rows<T>(segments, count, bank.Length, stride);
        int groups = bank.GroupCount, size;
        rows.RequireOutput(statistics, groups);
        for (long first = 0; first < rows.Count; first += size)
        {
            ReadOnlySpan<float> batch = rows.Batch(first, int.MaxValue / groups, out size);
            Span<float> results = statistics.Slice(first * groups, size * groups);

            // The handle keeps the bank alive, so threads need not contend for its count of uses.
            if (evaluator is null)
                bank.EvaluateInUse(batch, results, first);
            else
                evaluator.Evaluate(batch, results, first);
        }
    }
}
