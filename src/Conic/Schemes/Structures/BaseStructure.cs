namespace Conic;

/// <summary>Group k·B + b holds the templates whose digit k in base B is b. Digit 0 is the least significant.</summary>
internal sealed record BaseStructure(int Base, int Digits) : RuledStructure
{
    public override string Name => $"base:{Base}";

    public override int TemplateCount => PlaceValue(Digits);

    public override int GroupCount => Base * Digits;

    public override int GroupSize => PlaceValue(Digits - 1);

    public override int[] Members(int group)
    {
        int place = PlaceValue(group / Base), digit = group % Base;
        int[] members = new int[GroupSize];
        for (int index = 0; index < members.Length; index++)
            members[index] = (((index / place * Base) + digit) * place) + (index % place);
        return members;
    }

    private int PlaceValue(int digit)
    {
        int value = 1;
        for (; digit > 0; digit--)
            value *= Base;
        return value;
    }
}
