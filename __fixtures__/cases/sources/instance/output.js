class Shape {
  sides = 4;
}
class Square extends Shape {
  constructor(size) {
    super();
    this.size = size;
  }
  perimeter() {
    const {
      sides,
      size
    } = this;
    return sides * size;
  }
}
console.log(new Square(3).perimeter());