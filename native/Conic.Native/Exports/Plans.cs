using System.Text;

namespace Conic.Native;

internal static partial class Exports
{
    public static Planner PlannerCreate(Integer templateCount, double snr, double falseAlarmRate) =>
        new(templateCount.Within(1, ConicBank.MaxTemplateCount), snr, falseAlarmRate);

    public static void PlannerSettingCount(Handle<Planner> planner, Pointer<long> count) =>
        count.Value = planner.Target.Schemes.Count;

    public static void PlannerSetting(
        Handle<Planner> planner, Integer index, Integer capacity, Pointer<byte> name, Pointer<double> figures) =>
        Describe(planner.Target.Schemes[index.Within(0, planner.Target.Schemes.Count - 1)], capacity, name, figures);

    public static void PlannerStrongest(
        Handle<Planner> planner, double detectionRate, Integer capacity, Pointer<byte> name, Pointer<double> figures) =>
        Describe(planner.Target.Strongest(detectionRate) ?? new("", 0, 0, 0, 0, false), capacity, name, figures);

    private static void Describe(PlannedScheme plan, Integer capacity, Pointer<byte> name, Pointer<double> figures)
    {
        ReadOnlySpan<double> values =
            [plan.GroupCount, plan.Compression, plan.ThresholdSnr, plan.DetectionRate, plan.IsExact ? 1 : 0];
        CopyName(plan.Name, capacity, name);
        values.CopyTo(figures.Span(values.Length));
    }

    private static void CopyName(string value, Integer capacity, Pointer<byte> name)
    {
        byte[] text = Encoding.UTF8.GetBytes(value + '\0');
        capacity.AtLeast(text.Length);
        text.CopyTo(name.Span(text.Length));
    }
}
