! u_t = u_xx + f on [0, 1], by Crank-Nicolson. Arguments: cells, steps, the output file.
! With -DFAULTY the source is taken at the start of each step, not at its middle.
program heat
  use mms
  implicit none
  double precision, parameter :: t_end = 1d0
  double precision, allocatable :: x(:), u(:), rhs(:), pivot(:)
  double precision :: h, tau, r, t_source
  character(len=4096) :: argument
  integer :: n, steps, i, k, output

  call get_command_argument(1, argument); read (argument, *) n
  call get_command_argument(2, argument); read (argument, *) steps
  allocate (x(0:n), u(0:n), rhs(n - 1), pivot(n - 1))
  h = 1d0/n; tau = t_end/steps; r = tau/(2*h*h)
  x(:) = [(i*h, i=0, n)]
  u(:) = mms_solution(x, 0d0, 0d0, 0d0)

  do k = 1, steps
#ifdef FAULTY
    t_source = (k - 1)*tau
#else
    t_source = (k - 0.5d0)*tau
#endif
    rhs = u(1:n - 1) + r*(u(0:n - 2) - 2*u(1:n - 1) + u(2:n)) + tau*mms_source(x(1:n - 1), 0d0, 0d0, t_source)
    u([0, n]) = mms_solution(x([0, n]), 0d0, 0d0, k*tau)

    ! The tridiagonal sweep.
    rhs(1) = rhs(1) + r*u(0)
    pivot(1) = 1 + 2*r
    do i = 2, n - 1
      pivot(i) = 1 + 2*r - r*r/pivot(i - 1)
      rhs(i) = rhs(i) + r*rhs(i - 1)/pivot(i - 1)
    end do
    do i = n - 1, 1, -1
      u(i) = (rhs(i) + r*u(i + 1))/pivot(i)
    end do
  end do

  call get_command_argument(3, argument)
  open (newunit=output, file=trim(argument), status='replace')
  write (output, '(a)') 'x u'
  write (output, '(2es26.17e3)') (x(i), u(i), i=0, n)
  close (output)
end program heat
