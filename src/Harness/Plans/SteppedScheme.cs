namespace Mms.Harness.Plans;

internal sealed record SteppedScheme(IScheme Scheme, IStepper Stepper) : IScheme
{
    public string Name => Scheme.Name;

    public string Citation => Scheme.Citation;

    public Features Accepts => Scheme.Accepts;
}
