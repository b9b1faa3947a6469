namespace Conic.Native;

internal static partial class Exports
{
    public static void MaxDistributionThreshold(
        Integer groupCount, Integer groupSize, double falseAlarmRate, Pointer<double> result) =>
        result.Value = Maximum(groupCount, groupSize).Threshold(falseAlarmRate);

    public static void MaxDistributionThresholdSnr(
        Integer groupCount, Integer groupSize, double falseAlarmRate, Pointer<double> result) =>
        result.Value = Maximum(groupCount, groupSize).ThresholdSnr(falseAlarmRate);

    public static void MaxDistributionDetectionRate(
        Integer groupCount, Integer groupSize, double falseAlarmRate, double snr, Pointer<double> result) =>
        result.Value = Maximum(groupCount, groupSize).DetectionRate(falseAlarmRate, snr);

    public static void MaxDistributionDiscrimination(
        Integer groupCount, Integer groupSize, double snr, Pointer<double> result) =>
        result.Value = Maximum(groupCount, groupSize).Discrimination(snr);

    public static void MaxDistributionNoiseDensity(
        Integer groupCount, Integer groupSize, double level, Pointer<double> result) =>
        result.Value = Maximum(groupCount, groupSize).NoiseDensity(level);

    public static void MaxDistributionSignalDensity(
        Integer groupCount, Integer groupSize, double level, double snr, Pointer<double> result) =>
        result.Value = Maximum(groupCount, groupSize).SignalDensity(level, snr);

    private static MaxDistribution Maximum(Integer groupCount, Integer groupSize) =>
        new(groupCount.Within(1), groupSize.Within(1));
}
