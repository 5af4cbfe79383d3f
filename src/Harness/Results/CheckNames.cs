namespace Mms.Harness.Results;

internal static class CheckNames
{
    public const string Order = "order";
    public const string Compatibility = "compatibility";
    public const string TruncationOrder = "truncation-order";
    public const string PolynomialExactness = "polynomial-exactness";
    public const string NodalExactness = "nodal-exactness";
    public const string Jacobian = "jacobian";
    public const string Adjointness = "adjointness";
    public const string OperatorIdentity = "operator-identity";
    public const string Conservation = "conservation";
    public const string PositiveDefinite = "positive-definite";
    public const string OperatorInequality = "operator-inequality";
    public const string ConstantLimit = "constant-limit";
    public const string Quantity = "quantity";
    public const string Custom = "custom";
    public const string InfSup = "inf-sup";
    public const string Korn = "korn";
    public const string ConvectionEnergy = "convection-energy";
    public const string Subordination = "subordination";
    public const string EnergyStability = "energy-stability";
    public const string MaximumPrinciple = "maximum-principle";
    public const string APrioriBound = "a-priori-bound";
    public const string StepStability = "step-stability";
    public const string OrderConditions = "order-conditions";
    public const string GreatestStep = "greatest-step";
    public const string ConditionNumber = "condition-number";
    public const string Baseline = "baseline";
    public const string Against = "against";

    /// <summary>Appears only as a failure: the scheme or the solver broke before it gave an answer.</summary>
    public const string Solve = "solve";

    public static readonly string[] OfClaims =
    [
        Order,
        Compatibility,
        TruncationOrder,
        PolynomialExactness,
        NodalExactness,
        Jacobian,
        Adjointness,
        OperatorIdentity,
        Conservation,
        PositiveDefinite,
        OperatorInequality,
        ConstantLimit,
        InfSup,
        Korn,
        ConvectionEnergy,
        Subordination,
        EnergyStability,
        MaximumPrinciple,
        APrioriBound,
        Quantity,
        Custom,
        StepStability,
        OrderConditions,
    ];

    public static readonly string[] All = [Solve, .. OfClaims, ConditionNumber, GreatestStep, Baseline, Against];
}
