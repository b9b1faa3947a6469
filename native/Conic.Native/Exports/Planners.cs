namespace Conic.Native;

internal static partial class Exports
{
    private static readonly Columns<PlannedScheme> PlanColumns = new(
        ("group_count", plan => plan.GroupCount),
        ("compression", plan => plan.Compression),
        ("threshold_snr", plan => plan.ThresholdSnr),
        ("detection_rate", plan => plan.DetectionRate),
        ("is_exact", plan => plan.IsExact ? 1 : 0));

    public static Planner PlannerCreate(Integer templateCount, double snr, double falseAlarmRate) =>
        new(templateCount.Within(1, ConicBank.MaxTemplateCount), snr, falseAlarmRate);

    public static void PlannerSchemeCount(Handle<Planner> planner, Pointer<long> count) =>
        count.Value = planner.Target.Schemes.Count;

    public static void PlannerScheme(
        Handle<Planner> planner, Integer index, Integer capacity, Pointer<byte> name, Text columns,
        Pointer<double> values)
    {
        IReadOnlyList<PlannedScheme> plans = planner.Target.Schemes;
        Describe(plans[index.Within(0, plans.Count - 1)], capacity, name, columns, values);
    }

    public static void PlannerStrongest(
        Handle<Planner> planner, double detectionRate, Integer capacity, Pointer<byte> name, Text columns,
        Pointer<double> values)
    {
        PlannedScheme plan = planner.Target.Strongest(detectionRate) ?? new("", 0, 0, 0, 0, false);
        Describe(plan, capacity, name, columns, values);
    }

    private static void Describe(
        PlannedScheme plan, Integer capacity, Pointer<byte> name, Text columns, Pointer<double> values)
    {
        Text.Copy(plan.Name, capacity, name);
        PlanColumns.Write(plan, columns, values);
    }
}
