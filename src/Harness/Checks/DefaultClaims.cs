using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>What a check means when a study asks for it and the scheme does not claim it.</summary>
internal static class DefaultClaims
{
    /// <summary>Whether only the scheme can say what the check is about.</summary>
    public static bool HasNone(string check) =>
        check is CheckNames.ConstantLimit or CheckNames.OperatorInequality or CheckNames.Quantity or CheckNames.Custom;

    public static Claim[] Of(string check, Problem? problem, IEnumerable<Claim> stated)
    {
        var order = stated.OfType<OrderClaim>().FirstOrDefault(claim => claim.Standing.Obstacle is null);
        var isDivergent = problem is ConvectionDiffusion { Form: ConvectionForm.Divergent };
        return check switch
        {
            CheckNames.Adjointness => [Claim.SelfAdjoint()],
            CheckNames.Conservation => [Claim.Conservation()],
            CheckNames.PositiveDefinite => [Claim.PositiveDefinite()],
            CheckNames.MaximumPrinciple => [Claim.MaximumPrinciple()],
            CheckNames.NodalExactness => [Claim.NodalExactness()],
            CheckNames.PolynomialExactness => [Claim.PolynomialExactness(1)],
            CheckNames.APrioriBound => [Claim.APrioriBound(isDivergent ? Norm.L1 : Norm.Max)],
            CheckNames.TruncationOrder when order is not null =>
                [.. Enum.GetValues<Region>().Select(region => Claim.TruncationOrder(order.Claimed, region))],
            CheckNames.Jacobian => [new JacobianClaim()],
            CheckNames.StepStability => [Claim.StepStability(Norm.L2, atMost: 1)],
            CheckNames.Compatibility when order is not null => [new CompatibilityClaim(order.Claimed, order.Subject)],
            CheckNames.OrderConditions => throw new InputException(
                $"'{check}' is asked for, and there is no stepper with a tableau, such as \"rk4\""),
            CheckNames.Order or CheckNames.TruncationOrder or CheckNames.Compatibility => throw new InputException(
                $"'{check}' is asked for, and the scheme claims no order here: give one with 'order'"),
            _ => throw new InputException($"'{check}' is asked for, and the scheme names no operators for it here"),
        };
    }
}
