namespace Conic.Search;

/// <summary>A part of one search: a range of its segments, and some of its bank's families.</summary>
/// <param name="FirstSegment">The first segment.</param>
/// <param name="EndSegment">The segment after the last.</param>
/// <param name="BankPart">Which part of the bank, from 0.</param>
/// <param name="BankParts">How many parts the bank is dealt into.</param>
internal readonly record struct Share(int FirstSegment, int EndSegment, int BankPart = 0, int BankParts = 1);
