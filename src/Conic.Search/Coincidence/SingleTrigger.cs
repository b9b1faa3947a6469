namespace Conic.Search;

/// <summary>What pairing needs of one detector's trigger.</summary>
internal readonly record struct SingleTrigger(double EndTime, int TemplateId, double Snr, double ReweightedSnr);
